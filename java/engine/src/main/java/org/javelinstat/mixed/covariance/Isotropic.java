package org.javelinstat.mixed.covariance;

import org.javelinstat.linalg.Vectors;

/** Independent effects that share one standard deviation θ. */
public record Isotropic(int size) implements Covariance {
  @Override
  public int count() {
    return 1;
  }

  @Override
  public Invariance invariance() {
    return Invariance.COMMON_SCALE;
  }

  @Override
  public void factor(double[] theta, int at, double[] lambda) {
    for (int e = 0; e < size * size; e++) {
      lambda[e] = e % size == e / size ? theta[at] : 0;
    }
  }

  @Override
  public void pullBack(double[] theta, int at, double[] lambdaGradient, double[] gradient) {
    gradient[at] = 0;
    for (int j = 0; j < size; j++) {
      gradient[at] += lambdaGradient[j + j * size];
    }
  }

  @Override
  public double[] parameters(double[] root) {
    return new double[] {Math.sqrt(Vectors.dot(root, root) / size)};
  }

  @Override
  public boolean isScale(int parameter) {
    return true;
  }
}
