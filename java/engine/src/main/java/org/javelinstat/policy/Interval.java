package org.javelinstat.policy;

import org.javelinstat.random.NormalQuantile;

/** An estimate with its normal confidence interval. */
public record Interval(double estimate, double standardError, double lower, double upper) {
  /** The interval that misses with probability {@code alpha}. */
  public static Interval of(double estimate, double variance, double alpha) {
    double error = Math.sqrt(variance);
    double reach = -NormalQuantile.of(alpha / 2) * error;
    return new Interval(estimate, error, estimate - reach, estimate + reach);
  }

  /** Whether the closed interval holds this value. */
  public boolean covers(double value) {
    return lower <= value && value <= upper;
  }
}
