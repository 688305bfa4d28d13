package org.javelinstat.mixed.covariance;

import org.javelinstat.linalg.Matrices;

/**
 * A covariance on glmmTMB's parameters (Kristensen and McGillycuddy, "Covariance structures with
 * glmmTMB"): the log standard deviations, and then those of a correlation matrix R R'.
 */
public interface ScaledCorrelation extends Covariance {
  /** Stands for a zero, which these parameters reach only in the limit. */
  double FLOOR = 1e-8;

  /** Fills R from the correlation's parameters, which start at {@code theta[at]}. */
  void correlationRoot(double[] theta, int at, double[] root);

  /** Turns a gradient in R, which it may overwrite, into one in the correlation's parameters. */
  void pullBackRoot(
      double[] theta, int at, double[] root, double[] rootGradient, double[] gradient);

  /**
   * Stores from {@code theta[size()]} the parameters nearest to a correlation's Cholesky factor.
   */
  void correlationParameters(double[] root, double[] theta);

  @Override
  default Invariance invariance() {
    return Invariance.NONE;
  }

  @Override
  default boolean isScale(int parameter) {
    return false;
  }

  @Override
  default void factor(double[] theta, int at, double[] lambda) {
    int k = size();
    correlationRoot(theta, at + k, lambda);
    for (int i = 0; i < k; i++) {
      double deviation = Math.exp(theta[at + i]);
      for (int j = 0; j < k; j++) {
        lambda[i + j * k] *= deviation;
      }
    }
  }

  @Override
  default void pullBack(double[] theta, int at, double[] lambdaGradient, double[] gradient) {
    int k = size();
    double[] root = new double[k * k];
    double[] rootGradient = new double[k * k];
    correlationRoot(theta, at + k, root);
    for (int i = 0; i < k; i++) {
      double deviation = Math.exp(theta[at + i]);
      double sum = 0;
      for (int e = i; e < k * k; e += k) {
        rootGradient[e] = deviation * lambdaGradient[e];
        sum += rootGradient[e] * root[e];
      }
      gradient[at + i] = sum;
    }
    pullBackRoot(theta, at + k, root, rootGradient, gradient);
  }

  @Override
  default double[] parameters(double[] root) {
    int k = size();
    double[] lower = Matrices.lowerRoot(root, k);
    double[] deviations = new Diagonal(k).parameters(lower);
    double[] theta = new double[count()];
    for (int i = 0; i < k; i++) {
      boolean vanishes = deviations[i] == 0;
      theta[i] = logDeviation(deviations[i]);
      for (int j = 0; j < i && !vanishes; j++) {
        lower[i + j * k] /= deviations[i];
      }
      lower[i + i * k] = vanishes ? 1 : Math.max(FLOOR, lower[i + i * k] / deviations[i]);
    }
    correlationParameters(lower, theta);
    return theta;
  }

  /** The logarithm of a standard deviation, finite even at zero. */
  static double logDeviation(double deviation) {
    return Math.log(deviation == 0 ? FLOOR : Math.abs(deviation));
  }
}
