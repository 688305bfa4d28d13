package org.javelinstat.policy;

/**
 * What the Cram method says of its final policy.
 *
 * @param delta its value less the baseline's
 * @param value the mean outcome under it
 * @param proportionTreated the share of the study's rows that it treats
 */
public record Evaluation(Interval delta, Interval value, double proportionTreated) {
  /** Evaluates the policies learned from these batches, with intervals of level 1 - alpha. */
  public static Evaluation of(Study study, int[][] batches, LearnedPolicies learned, double alpha) {
    CramEstimates estimates = CramEstimates.of(study, learned.policies(), batches);
    return new Evaluation(
        Interval.of(estimates.delta(), estimates.deltaVariance(), alpha),
        Interval.of(estimates.value(), estimates.valueVariance(), alpha),
        learned.proportionTreated());
  }
}
