package org.javelinstat.mixed.covariance;

import org.javelinstat.linalg.Matrices;

/** glmmTMB's diag: independent effects. */
public record ScaledDiagonal(int size) implements ScaledCorrelation {
  @Override
  public int count() {
    return size;
  }

  @Override
  public Covariance searchForm() {
    return new Diagonal(size);
  }

  @Override
  public void correlationRoot(double[] theta, int at, double[] root) {
    System.arraycopy(Matrices.identity(size), 0, root, 0, size * size);
  }

  @Override
  public void pullBackRoot(
      double[] theta, int at, double[] root, double[] rootGradient, double[] gradient) {
    // The identity has no parameters.
  }

  @Override
  public void correlationParameters(double[] root, double[] theta) {
    // The identity has no parameters.
  }
}
