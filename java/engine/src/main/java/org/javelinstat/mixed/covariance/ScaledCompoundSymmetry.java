package org.javelinstat.mixed.covariance;

/**
 * glmmTMB's cs: one correlation (1 + a) s − a, where a = 1 / (k − 1) and s is the logistic function
 * of the parameter. The correlation's eigenvalues are then (1 + a) (1 − s) and k s.
 */
public record ScaledCompoundSymmetry(int size) implements ScaledCorrelation {
  /** Checks that there is a pair to correlate. */
  public ScaledCompoundSymmetry {
    size = new CompoundSymmetry(size).size();
  }

  @Override
  public int count() {
    return size + 1;
  }

  @Override
  public void correlationRoot(double[] theta, int at, double[] root) {
    new CompoundSymmetry(size).factor(eigenRoots(theta[at]), 0, root);
  }

  @Override
  public void pullBackRoot(
      double[] theta, int at, double[] root, double[] rootGradient, double[] gradient) {
    double[] roots = eigenRoots(theta[at]);
    double[] slopes = new double[2];
    new CompoundSymmetry(size).pullBack(roots, 0, rootGradient, slopes);
    double share = roots[1] * roots[1] / size;
    gradient[at] = (slopes[1] * roots[1] * (1 - share) - slopes[0] * roots[0] * share) / 2;
  }

  @Override
  public void correlationParameters(double[] root, double[] theta) {
    double[] roots = new CompoundSymmetry(size).parameters(root);
    theta[size] =
        2 * Math.log(Math.max(FLOOR, roots[1]) / Math.max(FLOOR, roots[0])) - Math.log(size - 1.0);
  }

  private double[] eigenRoots(double t) {
    return new double[] {
      Math.sqrt(size / ((size - 1) * (1 + Math.exp(t)))), Math.sqrt(size / (1 + Math.exp(-t)))
    };
  }
}
