package org.javelinstat.api.policy;

import org.javelinstat.policy.Evaluation;

/**
 * What the Cram method says of its final policy.
 *
 * @param delta its value less the baseline's
 * @param value the mean outcome under it
 * @param proportionTreated the share of the experiment's rows that it treats
 */
public record PolicyValue(Estimate delta, Estimate value, double proportionTreated) {
  static PolicyValue of(Evaluation found) {
    return new PolicyValue(
        Estimate.of(found.delta()), Estimate.of(found.value()), found.proportionTreated());
  }
}
