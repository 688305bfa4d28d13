package org.javelinstat.mixed.covariance;

/**
 * A Markov covariance over the times of each group, whose inverse is tridiagonal. Its term is
 * scalar, with the level {@code group * length() + time} for each effect. In place of Λ, {@link
 * #factor} gives the standard deviation and then the correlation of each time with the next.
 */
public interface SerialCovariance extends Covariance {
  /** The number of times. */
  int length();

  @Override
  default int size() {
    return 1;
  }

  @Override
  default int factorLength() {
    return length();
  }

  @Override
  default double[] matrix(double[] theta, int at) {
    int k = length();
    double[] steps = new double[k];
    factor(theta, at, steps);
    double[] matrix = new double[k * k];
    for (int j = 0; j < k; j++) {
      double entry = steps[0] * steps[0];
      for (int i = j; i < k; i++) {
        entry *= i > j ? steps[i] : 1;
        matrix[i + j * k] = entry;
        matrix[j + i * k] = entry;
      }
    }
    return matrix;
  }

  @Override
  default Invariance invariance() {
    return Invariance.NONE;
  }

  @Override
  default boolean isScale(int parameter) {
    return false;
  }
}
