package org.javelinstat.mixed.profile;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.laplace.Constraints;
import org.javelinstat.mixed.laplace.DistributionalModel;
import org.javelinstat.replicate.RunControl;

/**
 * Profile-likelihood intervals of a distributional model, on the scales of its parameter vector.
 * Each point of a profile is a fit in which one parameter, and any tied to it, is held.
 */
public final class DistributionalIntervals {
  /** The first step for a parameter without a standard error. */
  private static final double GUESSED_ERROR = 1;

  /** A log deviation or the like has a flat profile near its bound, so its first step is capped. */
  private static final double LONGEST_SCALE_STEP = 1;

  /** So far from its estimate, such a parameter is at its bound to working precision. */
  private static final double FARTHEST_SCALE = 25;

  private final Supplier<DistributionalModel> models;
  private final Constraints fitted;
  private final double criterion;
  private final double[] errors;
  private final int coefficients;

  /**
   * Prepares the profiles of a fit.
   *
   * @param models gives a new model each time
   * @param fitted the fit's constraints, with its estimates as the start
   * @param criterion the fit's
   * @param errors the standard errors, NaN where unknown
   * @param coefficients how many parameters, from the first, are regression coefficients
   */
  public DistributionalIntervals(
      Supplier<DistributionalModel> models,
      Constraints fitted,
      double criterion,
      double[] errors,
      int coefficients) {
    this.models = models;
    this.fitted = fitted;
    this.criterion = criterion;
    this.errors = errors.clone();
    this.coefficients = coefficients;
  }

  /**
   * The lower and upper limit of each parameter in turn; infinite if the likelihood sets none.
   *
   * @param cutoff the square root of the rise in deviance, which is a normal quantile
   */
  public double[] limits(int[] parameters, double cutoff, RunControl control) {
    return new Limits(this::profile, parameters, cutoff).find(control);
  }

  private Profile profile(int parameter) {
    DoubleUnaryOperator rise = rise(parameter);
    double estimate = fitted.start()[parameter];
    double error = errors[parameter] > 0 ? errors[parameter] : GUESSED_ERROR;
    if (parameter < coefficients) {
      return Profile.unbounded(rise, estimate, error, DoubleUnaryOperator.identity());
    }
    double lowest = estimate - FARTHEST_SCALE;
    double highest = Math.max(estimate, 0) + FARTHEST_SCALE;
    return new Profile(
        rise,
        estimate,
        Math.min(error, LONGEST_SCALE_STEP),
        lowest,
        highest,
        x -> x == lowest ? Double.NEGATIVE_INFINITY : x == highest ? Double.POSITIVE_INFINITY : x);
  }

  private DoubleUnaryOperator rise(int parameter) {
    int count = errors.length;
    int[] free = fitted.map().length > 0 ? fitted.map() : Vectors.range(0, count);
    int[] held = Arrays.stream(free).map(code -> code == free[parameter] ? -1 : code).toArray();
    DistributionalModel model = models.get();
    return value -> {
      double[] start = new double[count];
      Arrays.setAll(start, j -> free[j] == free[parameter] ? value : fitted.start()[j]);
      return model.fit(new Constraints(start, held, fitted.priors()), false).criterion()
          - criterion;
    };
  }
}
