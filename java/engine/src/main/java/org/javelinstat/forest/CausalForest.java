package org.javelinstat.forest;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.javelinstat.replicate.RunControl;

/**
 * A causal forest (Athey, Tibshirani and Wager 2019, section 6). The effect at x is the slope of
 * the centred outcome on the centred treatment, among the rows that share leaves with x.
 *
 * @param trees the causal trees
 * @param training the columns of the training rows, for out-of-bag estimates
 */
@SuppressWarnings("ArrayRecordComponent")
public record CausalForest(List<Tree> trees, double[][] training) {
  /**
   * The outcome or the treatment.
   *
   * @param values one value for each training row
   * @param centre its expectation if known; otherwise a regression forest estimates it
   */
  public record Variable(double[] values, OptionalDouble centre) {}

  /** Grows a forest, which depends on the seed and not on the number of threads. */
  public static CausalForest grow(
      SortedColumns x,
      Variable outcome,
      Variable treatment,
      ForestOptions options,
      long seed,
      RunControl control) {
    if (options.splitting().candidates() > x.values.length) {
      throw new IllegalArgumentException(
          "`mtry` must be at most the number of columns of `X`, " + x.values.length + ".");
    }
    SplittableRandom random = new SplittableRandom(seed);
    double[] y = centred(x, outcome, options.forCentring(), random, control);
    double[] w = centred(x, treatment, options.forCentring(), random, control);
    Growth growth = new Growth(x, new EffectResponse(y, w), options, control);
    return new CausalForest(List.copyOf(growth.trees(random)), x.values);
  }

  /** Returns the effect at each row of these columns, or NaN where it is undefined. */
  public double[] effects(double[][] x, RunControl control) {
    if (x.length != training.length) {
      throw new IllegalArgumentException(
          "`newdata` must have " + training.length + " columns, but has " + x.length + ".");
    }
    return estimate(x, false, control);
  }

  /** Returns the effect at each training row, from the trees that did not draw it. */
  public double[] outOfBagEffects(RunControl control) {
    return estimate(training, true, control);
  }

  private double[] estimate(double[][] x, boolean outOfBag, RunControl control) {
    double[] means = new LeafAverages(trees, EffectResponse.WIDTH, x, outOfBag, control).compute();
    double[] effects = new double[x[0].length];
    for (int row = 0; row < effects.length; row++) {
      effects[row] = EffectResponse.effect(means, row * EffectResponse.WIDTH);
    }
    return effects;
  }

  private static double[] centred(
      SortedColumns x,
      Variable variable,
      ForestOptions options,
      SplittableRandom random,
      RunControl control) {
    double[] residuals = variable.values.clone();
    if (variable.centre.isPresent()) {
      for (int row = 0; row < residuals.length; row++) {
        residuals[row] -= variable.centre.getAsDouble();
      }
      return residuals;
    }
    List<Tree> trees =
        new Growth(x, new MeanResponse(variable.values), options, control).trees(random);
    double[] expected = new LeafAverages(trees, 1, x.values, true, control).compute();
    for (int row = 0; row < residuals.length; row++) {
      if (Double.isNaN(expected[row])) {
        throw new IllegalArgumentException(
            "A row has no out-of-bag estimate to centre it. Lower `sample.fraction`, raise"
                + " `num.trees`, or give `Y.hat` and `W.hat`.");
      }
      residuals[row] -= expected[row];
    }
    return residuals;
  }
}
