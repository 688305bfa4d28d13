package org.javelinstat.trial.power;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/**
 * The two-sided Wald test of one effect.
 *
 * @param estimate the estimated effect
 * @param standardError its standard error
 * @param statistic the test statistic
 * @param pValue the two-sided p-value
 */
public record EffectTest(double estimate, double standardError, double statistic, double pValue) {
  /** The t test; with infinite degrees of freedom, the z test. */
  public static EffectTest of(double estimate, double standardError, double degreesOfFreedom) {
    double t = estimate / standardError;
    return new EffectTest(estimate, standardError, t, twoTails(t, degreesOfFreedom));
  }

  /** The same test with the statistic squared, as GEE software reports it. */
  public EffectTest squared() {
    return new EffectTest(estimate, standardError, statistic * statistic, pValue);
  }

  private static double twoTails(double t, double degreesOfFreedom) {
    if (Double.isNaN(t)) {
      return Double.NaN;
    }
    if (Double.isInfinite(t * t)) {
      return 0;
    }
    return Double.isInfinite(degreesOfFreedom)
        ? Erf.erfc(Math.abs(t) / Math.sqrt(2))
        : Beta.regularizedBeta(
            degreesOfFreedom / (degreesOfFreedom + t * t), degreesOfFreedom / 2, 0.5);
  }
}
