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
  default Invariance invariance() {
    return Invariance.NONE;
  }

  @Override
  default boolean isScale(int parameter) {
    return false;
  }
}
