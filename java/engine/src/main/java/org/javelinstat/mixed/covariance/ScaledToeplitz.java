package org.javelinstat.mixed.covariance;

import java.util.Arrays;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Vectors;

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
  public Covariance searchForm() {
    return new PartialToeplitz(size);
  }

  @Override
  public void correlationRoot(double[] theta, int at, double[] root) {
    double[] rho = new double[size];
    Arrays.setAll(rho, lag -> lag == 0 ? 1 : Autoregression.correlation(theta[at + lag - 1]));
    factor(rho, root);
  }

  /** Fills the Cholesky factor of the correlations at lags from 0, or else NaN. */
  static void factor(double[] rho, double[] root) {
    int size = rho.length;
    for (int e = 0; e < size * size; e++) {
      int lag = e % size - e / size;
      root[e] = lag < 0 ? 0 : rho[lag];
    }
    if (!DenseCholesky.factor(root, size)) {
      Arrays.fill(root, 0, size * size, Double.NaN);
    }
  }

  @Override
  public void pullBackRoot(
      double[] theta, int at, double[] root, double[] rootGradient, double[] gradient) {
    double[] byLag = lagGradient(root, rootGradient, size);
    for (int lag = 1; lag < size; lag++) {
      gradient[at + lag - 1] = byLag[lag] * Autoregression.slope(theta[at + lag - 1]);
    }
  }

  /**
   * The gradient in each lag's correlation, by running the factorisation backwards (Smith 1995).
   */
  static double[] lagGradient(double[] root, double[] rootGradient, int size) {
    double[] byLag = new double[size];
    for (int j = size - 1; j >= 0; j--) {
      int pivot = j + j * size;
      for (int i = size - 1; i >= j; i--) {
        double slope = rootGradient[i + j * size] / (i == j ? 2 * root[pivot] : root[pivot]);
        if (i > j) {
          rootGradient[pivot] -= slope * root[i + j * size];
          byLag[i - j] += slope;
        }
        for (int c = 0; c < j; c++) {
          rootGradient[i + c * size] -= slope * root[j + c * size];
          rootGradient[j + c * size] -= slope * root[i + c * size];
        }
      }
    }
    return byLag;
  }

  /** The mean of each lag's correlations, halved until they are all positive definite. */
  static double[] lagMeans(double[] root, int size) {
    double[] means = new double[size];
    for (int i = 1; i < size; i++) {
      for (int j = 0; j < i; j++) {
        for (int c = 0; c <= j; c++) {
          means[i - j] += root[i + c * size] * root[j + c * size] / (size - i + j);
        }
      }
    }
    double[] trial = new double[size * size];
    for (double shrink = 1; shrink > FLOOR; shrink /= 2) {
      means[0] = 1;
      factor(means, trial);
      if (!Double.isNaN(trial[0])) {
        break;
      }
      Vectors.setScaled(0.5, means, means);
    }
    return means;
  }

  @Override
  public void correlationParameters(double[] root, double[] theta) {
    double[] rho = lagMeans(root, size);
    for (int lag = 1; lag < size; lag++) {
      theta[size + lag - 1] = rho[lag] / Math.sqrt(Math.max(FLOOR, 1 - rho[lag] * rho[lag]));
    }
  }
}
