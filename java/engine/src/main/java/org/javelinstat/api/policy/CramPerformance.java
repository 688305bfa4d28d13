package org.javelinstat.api.policy;

import java.util.List;
import org.javelinstat.policy.CramSimulation;
import org.javelinstat.policy.Performance;

/**
 * How the Cram method did on simulated experiments, against the truth for each one's own policy.
 *
 * @param delta the estimator of the gain over the baseline
 * @param value the estimator of the policy's value
 * @param proportionTreated the mean share of rows that the final policies treat
 */
public record CramPerformance(Summary delta, Summary value, double proportionTreated) {
  /**
   * One estimator over the replicates.
   *
   * @param bias the mean of estimate less truth
   * @param biasError its Monte Carlo error
   * @param coverage the share of intervals that hold the truth
   * @param coverageError its Monte Carlo error
   * @param varianceBias the mean estimated variance less the variance of estimate less truth
   * @param estimates each replicate's estimate
   * @param truths each replicate's true value
   */
  public record Summary(
      double bias,
      double biasError,
      double coverage,
      double coverageError,
      double varianceBias,
      List<Estimate> estimates,
      List<Double> truths) {}

  static CramPerformance of(CramSimulation.Result found) {
    return new CramPerformance(
        summary(
            found.delta(),
            found.replicates().stream().map(CramSimulation.Replicate::delta).toList()),
        summary(
            found.value(),
            found.replicates().stream().map(CramSimulation.Replicate::value).toList()),
        found.proportionTreated());
  }

  private static Summary summary(Performance found, List<Performance.Attempt> attempts) {
    return new Summary(
        found.bias(),
        found.biasError(),
        found.coverage(),
        found.coverageError(),
        found.varianceBias(),
        attempts.stream().map(attempt -> Estimate.of(attempt.interval())).toList(),
        attempts.stream().map(Performance.Attempt::truth).toList());
  }
}
