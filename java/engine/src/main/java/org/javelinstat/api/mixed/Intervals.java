package org.javelinstat.api.mixed;

import java.util.List;

/**
 * Profile-likelihood intervals, as R's {@code confint()} gives them.
 *
 * @param coefficients those of β
 * @param components each term's lower triangle by columns, as standard deviations and correlations;
 *     then σ, if the model has one
 */
public record Intervals(List<Interval> coefficients, List<Interval> components) {
  /**
   * A confidence interval.
   *
   * @param lower its lower limit
   * @param upper its upper limit
   */
  public record Interval(double lower, double upper) {}
}
