package org.javelinstat.api.policy;

import org.javelinstat.policy.Interval;

/**
 * An estimate with its normal confidence interval.
 *
 * @param estimate the estimate
 * @param standardError its standard error
 * @param lower the lower limit
 * @param upper the upper limit
 */
public record Estimate(double estimate, double standardError, double lower, double upper) {
  static Estimate of(Interval found) {
    return new Estimate(found.estimate(), found.standardError(), found.lower(), found.upper());
  }
}
