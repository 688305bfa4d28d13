package org.javelinstat.mixed.covariance;

import org.javelinstat.linalg.Vectors;

/**
 * Two or more effects with one variance and one correlation: Λ = θ₀ (I − J / k) + θ₁ J / k, where J
 * is all ones. The parameters are the roots of the two eigenvalues, so each bound on the
 * correlation is a zero.
 */
public record CompoundSymmetry(int size) implements Covariance {
  /** Checks that there is a pair to correlate. */
  public CompoundSymmetry {
    if (size < 2) {
      throw new IllegalArgumentException("Compound symmetry needs at least two random effects.");
    }
  }

  @Override
  public int count() {
    return 2;
  }

  @Override
  public Invariance invariance() {
    return Invariance.COMMON_SCALE;
  }

  @Override
  public void factor(double[] theta, int at, double[] lambda) {
    for (int e = 0; e < size * size; e++) {
      lambda[e] = (theta[at + 1] - theta[at]) / size + (e % size == e / size ? theta[at] : 0);
    }
  }

  @Override
  public void pullBack(double[] theta, int at, double[] lambdaGradient, double[] gradient) {
    gradient[at + 1] = Vectors.sum(lambdaGradient) / size;
    gradient[at] = -gradient[at + 1];
    for (int j = 0; j < size; j++) {
      gradient[at] += lambdaGradient[j + j * size];
    }
  }

  @Override
  public double[] parameters(double[] root) {
    double across = 0;
    double along = 0;
    for (int j = 0; j < size; j++) {
      double mean = 0;
      for (int i = 0; i < size; i++) {
        mean += root[i + j * size] / size;
      }
      along += size * mean * mean;
      for (int i = 0; i < size; i++) {
        across += Math.pow(root[i + j * size] - mean, 2);
      }
    }
    return new double[] {Math.sqrt(across / (size - 1)), Math.sqrt(along)};
  }

  @Override
  public boolean isScale(int parameter) {
    return true;
  }
}
