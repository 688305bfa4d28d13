package org.javelinstat.mixed.covariance;

import java.util.Arrays;

/**
 * glmmTMB's ar1: a log standard deviation, and t for the correlation t / √(1 + t²) of neighbours.
 */
public record Autoregression(int length) implements SerialCovariance {
  /** A start without correlation could not be told from a normal response's own noise. */
  private static final double FIRST_PARAMETER = 0.5;

  static double correlation(double t) {
    return t / Math.sqrt(1 + t * t);
  }

  static double slope(double t) {
    return 1 / ((1 + t * t) * Math.sqrt(1 + t * t));
  }

  @Override
  public int count() {
    return 2;
  }

  @Override
  public void factor(double[] theta, int at, double[] lambda) {
    lambda[0] = Math.exp(theta[at]);
    Arrays.fill(lambda, 1, length, correlation(theta[at + 1]));
  }

  @Override
  public void pullBack(double[] theta, int at, double[] lambdaGradient, double[] gradient) {
    double sum = 0;
    for (int i = 1; i < length; i++) {
      sum += lambdaGradient[i];
    }
    gradient[at] = lambdaGradient[0] * Math.exp(theta[at]);
    gradient[at + 1] = sum * slope(theta[at + 1]);
  }

  @Override
  public double[] parameters(double[] root) {
    return new double[] {ScaledCorrelation.logDeviation(root[0]), FIRST_PARAMETER};
  }
}
