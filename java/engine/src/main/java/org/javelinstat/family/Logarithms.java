package org.javelinstat.family;

/** Logarithms that families share. */
final class Logarithms {
  static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private Logarithms() {}

  /** log(1 + x), by Goldberg's (1991) correction; in Java 17 Math.log1p is a slow native call. */
  static double log1p(double x) {
    double sum = 1 + x;
    return sum == 1 ? x : Math.log(sum) * (x / (sum - 1));
  }

  /** y log(y / mean), which is 0 at y = 0. */
  static double entropy(double y, double mean) {
    return y == 0 ? 0 : y * Math.log(y / mean);
  }
}
