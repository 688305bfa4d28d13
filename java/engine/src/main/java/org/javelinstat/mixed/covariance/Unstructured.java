package org.javelinstat.mixed.covariance;

import org.javelinstat.linalg.Matrices;

/** Any covariance: θ lists the lower triangle of Λ by columns (Bates et al. 2015). */
public record Unstructured(int size) implements Covariance {
  @Override
  public int count() {
    return size * (size + 1) / 2;
  }

  @Override
  public Invariance invariance() {
    return Invariance.LINEAR;
  }

  @Override
  public void factor(double[] theta, int at, double[] lambda) {
    int next = at;
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        lambda[i + j * size] = i < j ? 0 : theta[next++];
      }
    }
  }

  @Override
  public void pullBack(double[] theta, int at, double[] lambdaGradient, double[] gradient) {
    int next = at;
    for (int j = 0; j < size; j++) {
      for (int i = j; i < size; i++) {
        gradient[next++] = lambdaGradient[i + j * size];
      }
    }
  }

  @Override
  public double[] parameters(double[] root) {
    double[] theta = new double[count()];
    pullBack(theta, 0, Matrices.lowerRoot(root, size), theta);
    return theta;
  }

  @Override
  public boolean isScale(int parameter) {
    int left = parameter;
    for (int height = size; left > 0; height--) {
      left -= height;
    }
    return left == 0;
  }
}
