package org.javelinstat.mixed.covariance;

import java.util.Arrays;
import org.javelinstat.linalg.DenseCholesky;

/**
 * glmmTMB's toep: a correlation t / √(1 + t²) for each lag. Not every choice is positive definite,
 * and the factor of one that is not is NaN.
 */
public record ScaledToeplitz(int size) implements ScaledCorrelation {
  @Override
  public int count() {
    return 2 * size - 1;
  }

  @Override
  public void correlationRoot(double[] theta, int at, double[] root) {
    for (int e = 0; e < size * size; e++) {
      int lag = e % size - e / size;
      root[e] = lag > 0 ? Autoregression.correlation(theta[at + lag - 1]) : lag == 0 ? 1 : 0;
    }
    if (!DenseCholesky.factor(root, size)) {
      Arrays.fill(root, 0, size * size, Double.NaN);
    }
  }

  /** Runs the Cholesky factorisation backwards (Smith 1995). */
  @Override
  public void pullBackRoot(
      double[] theta, int at, double[] root, double[] rootGradient, double[] gradient) {
    Arrays.fill(gradient, at, at + size - 1, 0);
    for (int j = size - 1; j >= 0; j--) {
      int pivot = j + j * size;
      for (int i = size - 1; i >= j; i--) {
        double slope = rootGradient[i + j * size] / (i == j ? 2 * root[pivot] : root[pivot]);
        if (i > j) {
          rootGradient[pivot] -= slope * root[i + j * size];
          gradient[at + i - j - 1] += slope * Autoregression.slope(theta[at + i - j - 1]);
        }
        for (int c = 0; c < j; c++) {
          rootGradient[i + c * size] -= slope * root[j + c * size];
          rootGradient[j + c * size] -= slope * root[i + c * size];
        }
      }
    }
  }

  /** Averages each lag's correlations, and halves them all until they are positive definite. */
  @Override
  public void correlationParameters(double[] root, double[] theta) {
    double[] means = new double[size];
    for (int i = 1; i < size; i++) {
      for (int j = 0; j < i; j++) {
        for (int c = 0; c <= j; c++) {
          means[i - j] += root[i + c * size] * root[j + c * size] / (size - i + j);
        }
      }
    }
    double[] trial = {Double.NaN};
    for (double shrink = 1; Double.isNaN(trial[0]) && shrink > FLOOR; shrink /= 2) {
      for (int lag = 1; lag < size; lag++) {
        double rho = shrink * means[lag];
        theta[size + lag - 1] = rho / Math.sqrt(Math.max(FLOOR, 1 - rho * rho));
      }
      trial = new double[size * size];
      correlationRoot(theta, size, trial);
    }
  }
}
