package org.javelinstat.trial.power;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/** The tail areas that give p-values. A statistic of NaN gives NaN. */
final class Tails {
  private Tails() {}

  /** Both tails of t, or of z when the degrees of freedom are infinite. */
  static double student(double t, double degrees) {
    if (Double.isInfinite(degrees) || Double.isInfinite(t * t)) {
      return chiSquared(t * t, 1);
    }
    return Beta.regularizedBeta(degrees / (degrees + t * t), degrees / 2, 0.5);
  }

  /** The upper tail of chi-squared. */
  static double chiSquared(double x, int degrees) {
    return Double.isInfinite(x) ? 0 : Gamma.regularizedGammaQ(degrees / 2.0, x / 2, 1e-15, 10_000);
  }
}
