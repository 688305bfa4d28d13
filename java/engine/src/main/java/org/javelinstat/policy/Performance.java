package org.javelinstat.policy;

import java.util.List;

/**
 * How an estimator did over R replicates. The Monte Carlo errors are sd(estimate - truth) / sqrt(R)
 * for the bias and sqrt(c (1 - c) / R) for the coverage c. What needs a variance is NaN if R = 1.
 *
 * @param varianceBias the mean estimated variance less the sample variance of estimate - truth
 */
public record Performance(
    double estimate,
    double standardError,
    double bias,
    double coverage,
    double varianceBias,
    double biasError,
    double coverageError) {

  /** One replicate's interval, and the value that it aims at. */
  public record Attempt(Interval interval, double truth) {
    double miss() {
      return interval.estimate() - truth;
    }
  }

  /** Summarises one attempt for each replicate. */
  public static Performance of(List<Attempt> attempts) {
    int count = attempts.size();
    double estimates = 0;
    double errors = 0;
    double variances = 0;
    double misses = 0;
    double covered = 0;
    for (Attempt attempt : attempts) {
      Interval interval = attempt.interval();
      estimates += interval.estimate();
      errors += interval.standardError();
      variances += interval.standardError() * interval.standardError();
      misses += attempt.miss();
      covered += interval.covers(attempt.truth()) ? 1 : 0;
    }
    double bias = misses / count;
    double squares = 0;
    for (Attempt attempt : attempts) {
      squares += (attempt.miss() - bias) * (attempt.miss() - bias);
    }
    double spread = count > 1 ? squares / (count - 1) : Double.NaN;
    double coverage = covered / count;
    return new Performance(
        estimates / count,
        errors / count,
        bias,
        coverage,
        variances / count - spread,
        Math.sqrt(spread / count),
        Math.sqrt(coverage * (1 - coverage) / count));
  }
}
