package org.javelinstat.trial.power;

import org.javelinstat.family.Tails;

/**
 * The two-sided Wald test of one effect.
 *
 * @param estimate the estimated effect
 * @param standardError its standard error
 * @param statistic the test statistic
 * @param degrees the degrees of freedom of t; infinite for z
 * @param pValue the two-sided p-value
 */
public record EffectTest(
    double estimate, double standardError, double statistic, double degrees, double pValue) {
  /** The test of a fit that failed. */
  public static final EffectTest NONE =
      new EffectTest(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** The t test; with infinite degrees of freedom, the z test. */
  public static EffectTest of(double estimate, double standardError, double degrees) {
    double t = estimate / standardError;
    return new EffectTest(estimate, standardError, t, degrees, Tails.student(t, degrees));
  }

  /** The z test. */
  public static EffectTest of(double estimate, double standardError) {
    return of(estimate, standardError, Double.POSITIVE_INFINITY);
  }

  /** The t test of the same estimate on other degrees of freedom. */
  EffectTest on(double otherDegrees) {
    return of(estimate, standardError, otherDegrees);
  }

  /** The same test with the statistic squared, as GEE software reports it. */
  public EffectTest squared() {
    return new EffectTest(estimate, standardError, statistic * statistic, degrees, pValue);
  }
}
