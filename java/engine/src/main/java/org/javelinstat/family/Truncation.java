package org.javelinstat.family;

/** The removal of zero from a count distribution in which it has the probability exp(−z). */
final class Truncation {
  /** Below this z six terms give 1 − exp(−z) in full; above it the difference loses two digits. */
  private static final double SMALL = 0.01;

  private Truncation() {}

  /** The probability of a positive count. In Java 17 Math.expm1 is a slow native call. */
  static double positive(double z) {
    return z < SMALL
        ? z * (1 - z / 2 * (1 - z / 3 * (1 - z / 4 * (1 - z / 5 * (1 - z / 6)))))
        : 1 - Math.exp(-z);
  }

  /** Adds −log(1 − exp(−z)), with three derivatives in log z, to the jet's dispersion part. */
  static void addLogScale(double z, Jet jet) {
    double positive = positive(z);
    double q = z * (1 - positive) / positive;
    double growth = 1 - z - q;
    double q1 = q * growth;
    double q2 = q1 * growth - q * (z + q1);

    jet.addDispersion(-Math.log(positive), -q, -q1, -q2);
  }

  /** The variance after truncation, from the moments before it and the mean after it. */
  static double variance(double mean, double variance, double truncatedMean) {
    return truncatedMean * (variance / mean + mean - truncatedMean);
  }
}
