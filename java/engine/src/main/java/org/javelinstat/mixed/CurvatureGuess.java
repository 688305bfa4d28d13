package org.javelinstat.mixed;

import org.javelinstat.mixed.covariance.Covariance;
import org.javelinstat.mixed.covariance.SerialCovariance;

/**
 * The expected second derivative of the deviance in a term's parameters, were it alone and
 * balanced.
 */
final class CurvatureGuess {
  /** Near the boundary the information vanishes, though the curvature does not. */
  private static final double LEAST_RELIABILITY = 0.3;

  private static final double STEP = 1e-4;

  private CurvatureGuess() {}

  /**
   * Sets the guesses for the parameters from {@code at} on.
   *
   * @param sampling for each column, the variance of one level's own estimate of its effect
   */
  static void fill(
      RandomTerm term, double[] theta, int at, double[] sampling, double[] curvatures) {
    Covariance covariance = term.covariance();
    double[] lambda = new double[covariance.factorLength()];
    double[] moved = new double[lambda.length];
    covariance.factor(theta, at, lambda);
    double[] weights =
        covariance instanceof SerialCovariance
            ? serialWeights(lambda, sampling[0], term.levels())
            : weights(lambda, sampling, term.levels());
    double[] shifted = theta.clone();
    for (int m = at; m < at + covariance.count(); m++) {
      shifted[m] += STEP;
      covariance.factor(shifted, at, moved);
      shifted[m] = theta[m];
      for (int e = 0; e < lambda.length; e++) {
        double slope = (moved[e] - lambda[e]) / STEP;
        curvatures[m] += weights[e] * slope * slope;
      }
    }
  }

  private static double[] weights(double[] lambda, double[] sampling, int levels) {
    int k = sampling.length;
    double[] variances = sampling.clone();
    for (int e = 0; e < k * k; e++) {
      variances[e % k] += lambda[e] * lambda[e];
    }
    double[] weights = new double[k * k];
    for (int e = 0; e < k * k; e++) {
      double reliability = Math.max(LEAST_RELIABILITY, 1 - sampling[e / k] / variances[e / k]);
      weights[e] = (e % k == e / k ? 4.0 : 2.0) * levels * reliability / variances[e % k];
    }
    return weights;
  }

  private static double[] serialWeights(double[] lambda, double sampling, int levels) {
    double variance = lambda[0] * lambda[0] + sampling;
    double reliability = Math.max(LEAST_RELIABILITY, 1 - sampling / variance);
    double[] weights = new double[lambda.length];
    weights[0] = 4 * levels * reliability / variance;
    for (int e = 1; e < weights.length; e++) {
      double seen = reliability * lambda[e] * lambda[e];
      weights[e] =
          2.0 * levels / lambda.length * Math.pow(reliability / (1 - seen), 2) * (1 + seen);
    }
    return weights;
  }
}
