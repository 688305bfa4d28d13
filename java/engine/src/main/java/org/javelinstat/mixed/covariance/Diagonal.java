package org.javelinstat.mixed.covariance;

/** Independent effects: θ lists their standard deviations. */
public record Diagonal(int size) implements Covariance {
  @Override
  public int count() {
    return size;
  }

  @Override
  public Invariance invariance() {
    return Invariance.COLUMN_SCALES;
  }

  @Override
  public void factor(double[] theta, int at, double[] lambda) {
    for (int e = 0; e < size * size; e++) {
      lambda[e] = e % size == e / size ? theta[at + e % size] : 0;
    }
  }

  @Override
  public void pullBack(double[] theta, int at, double[] lambdaGradient, double[] gradient) {
    for (int j = 0; j < size; j++) {
      gradient[at + j] = lambdaGradient[j + j * size];
    }
  }

  @Override
  public double[] parameters(double[] root) {
    double[] theta = new double[size];
    for (int e = 0; e < root.length; e++) {
      theta[e % size] = Math.hypot(theta[e % size], root[e]);
    }
    return theta;
  }

  @Override
  public boolean isScale(int parameter) {
    return true;
  }
}
