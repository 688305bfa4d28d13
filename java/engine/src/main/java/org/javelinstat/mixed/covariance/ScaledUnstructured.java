package org.javelinstat.mixed.covariance;

/**
 * glmmTMB's us: the parameters fill a unit lower triangle by rows, and R has its rows at length
 * one.
 */
public record ScaledUnstructured(int size) implements ScaledCorrelation {
  @Override
  public int count() {
    return size * (size + 1) / 2;
  }

  @Override
  public Covariance searchForm() {
    return new Unstructured(size);
  }

  @Override
  public void correlationRoot(double[] theta, int at, double[] root) {
    for (int i = 0, row = at; i < size; row += i, i++) {
      double squares = 1;
      for (int j = 0; j < i; j++) {
        squares += theta[row + j] * theta[row + j];
      }
      double length = Math.sqrt(squares);
      for (int j = 0; j < size; j++) {
        root[i + j * size] = j > i ? 0 : (j < i ? theta[row + j] : 1) / length;
      }
    }
  }

  @Override
  public void pullBackRoot(
      double[] theta, int at, double[] root, double[] rootGradient, double[] gradient) {
    int next = at;
    for (int i = 1; i < size; i++) {
      double along = 0;
      for (int j = 0; j <= i; j++) {
        along += rootGradient[i + j * size] * root[i + j * size];
      }
      for (int j = 0; j < i; j++) {
        gradient[next++] =
            (rootGradient[i + j * size] - along * root[i + j * size]) * root[i + i * size];
      }
    }
  }

  @Override
  public void correlationParameters(double[] root, double[] theta) {
    int next = size;
    for (int i = 1; i < size; i++) {
      for (int j = 0; j < i; j++) {
        theta[next++] = root[i + j * size] / root[i + i * size];
      }
    }
  }
}
