package org.javelinstat.api.mixed;

import java.util.Arrays;
import java.util.Objects;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.nonlinear.MeanFunction;
import org.javelinstat.mixed.nonlinear.NonlinearFit;
import org.javelinstat.mixed.nonlinear.NonlinearModel;

/**
 * The model yᵢ = f(φᵢ) + eᵢ of R's {@code nlmer}, with φ = X β + Z b, fitted by Laplace's
 * approximation (Pinheiro and Bates 1995, J. Comput. Graph. Stat. 4(1)). For n responses and k
 * parameters, the predictor of φ has n k rows: all n for the first parameter, then for the second.
 */
public final class NonlinearMixedModel {
  /** The mean function f. It is called on the thread that fits, and differentiated numerically. */
  @FunctionalInterface
  public interface Curve {
    /** {@return a row's mean at its k parameters, or NaN where that is not defined} */
    double mean(int row, double[] parameters);
  }

  private final Predictor stacked;
  private final Curve curve;
  private final double[] start;
  private final double[] weights;

  private NonlinearMixedModel(Predictor stacked, Curve curve, double[] start, double[] weights) {
    this.stacked = stacked;
    this.curve = curve;
    this.start = start;
    this.weights = weights;
  }

  /**
   * {@return the model of a curve}
   *
   * @param stacked the predictor of φ, without an offset
   * @param parameters k
   * @param curve f
   * @param start a β near the estimate
   */
  public static NonlinearMixedModel of(
      Predictor stacked, int parameters, Curve curve, double[] start) {
    Require.that(
        parameters > 0 && stacked.rows % parameters == 0,
        "`parameters` must divide the "
            + stacked.rows
            + " rows of `stacked`, but is "
            + parameters
            + ".");
    Require.that(
        Arrays.stream(stacked.offset).allMatch(value -> value == 0),
        "`stacked` must have no offset: add it in the curve.");
    return new NonlinearMixedModel(
        stacked,
        Objects.requireNonNull(curve, "curve"),
        Inputs.finite("start", start, stacked.fixed.length),
        Vectors.filled(stacked.rows / parameters, 1));
  }

  /** {@return this model with residual variances σ² / w} A row of weight zero is left out. */
  public NonlinearMixedModel withWeights(double[] weights) {
    return new NonlinearMixedModel(
        stacked, curve, start, Inputs.weights(weights, this.weights.length));
  }

  /** {@return the fit to a response} */
  public NonlinearMixedFit fit(double[] response) {
    double[] y = Inputs.finite("response", response, weights.length);
    MeanFunction function =
        sets ->
            sets.stream().map(set -> new MeanFunction.Value(means(set), new double[0])).toList();
    NonlinearFit fit =
        new NonlinearModel(stacked.design(), function, y, weights, start.clone())
            .fit(new double[0], true);
    FittedPredictor.requireFinite(fit.estimates().criterion());
    int[] all = Vectors.range(0, start.length);
    return new NonlinearMixedFit(
        FittedPredictor.of(stacked, all, fit.estimates(), fit.modes()), fit);
  }

  private double[] means(double[] set) {
    Interrupts.check();
    int n = weights.length;
    double[] means = new double[n];
    double[] own = new double[set.length / n];
    for (int i = 0; i < n; i++) {
      for (int a = 0; a < own.length; a++) {
        own[a] = set[i + a * n];
      }
      means[i] = curve.mean(i, own);
    }
    return means;
  }
}
