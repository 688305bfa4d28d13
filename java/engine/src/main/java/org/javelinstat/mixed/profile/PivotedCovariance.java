package org.javelinstat.mixed.profile;

import org.javelinstat.mixed.covariance.Covariance;
import org.javelinstat.mixed.covariance.Unstructured;

/**
 * Any covariance, with one standard deviation or correlation as a parameter of its own. Λ is lower
 * triangular once the two given rows are moved to the top, so θ₀ is the first one's deviation. If
 * they differ, they are (θ₀², 0) and θₖ² (cos θ₁, sin θ₁): their correlation is cos θ₁, and the
 * squares keep either deviation from changing its sign.
 */
record PivotedCovariance(int size, int first, int second) implements Covariance {
  /** The parameter that sets the deviation or the correlation. */
  int pivot() {
    return isCorrelation() ? 1 : 0;
  }

  boolean isCorrelation() {
    return first != second;
  }

  @Override
  public int count() {
    return triangle().count();
  }

  @Override
  public Invariance invariance() {
    return Invariance.COLUMN_SCALES;
  }

  @Override
  public void factor(double[] theta, int at, double[] lambda) {
    double[] lower = new double[size * size];
    triangle().factor(theta, at, lower);
    if (isCorrelation()) {
      double length = theta[at + size] * theta[at + size];
      lower[0] = theta[at] * theta[at];
      lower[1] = length * Math.cos(theta[at + 1]);
      lower[1 + size] = length * Math.sin(theta[at + 1]);
    }
    for (int e = 0; e < lower.length; e++) {
      lambda[e] = lower[moved(e)];
    }
  }

  @Override
  public void pullBack(double[] theta, int at, double[] lambdaGradient, double[] gradient) {
    triangle().pullBack(theta, at, reordered(lambdaGradient), gradient);
    if (isCorrelation()) {
      double cos = Math.cos(theta[at + 1]);
      double sin = Math.sin(theta[at + 1]);
      double root = theta[at + size];
      double shared = gradient[at + 1];
      double own = gradient[at + size];
      gradient[at] *= 2 * theta[at];
      gradient[at + 1] = root * root * (cos * own - sin * shared);
      gradient[at + size] = 2 * root * (cos * shared + sin * own);
    }
  }

  @Override
  public double[] parameters(double[] root) {
    double[] theta = triangle().parameters(reordered(root));
    if (isCorrelation()) {
      double length = Math.hypot(theta[1], theta[size]);
      theta[0] = Math.sqrt(theta[0]);
      theta[1] = Math.atan2(theta[size], theta[1]);
      theta[size] = Math.sqrt(length);
    }
    return theta;
  }

  @Override
  public boolean isScale(int parameter) {
    return triangle().isScale(parameter);
  }

  private Unstructured triangle() {
    return new Unstructured(size);
  }

  private double[] reordered(double[] matrix) {
    double[] reordered = new double[matrix.length];
    for (int e = 0; e < matrix.length; e++) {
      reordered[moved(e)] = matrix[e];
    }
    return reordered;
  }

  /** Where an entry goes when the given rows move to the top. */
  private int moved(int entry) {
    int row = entry % size;
    int passed = (row < first ? 1 : 0) + (isCorrelation() && row < second ? 1 : 0);
    return entry - row + (row == first ? 0 : row == second ? 1 : row + passed);
  }
}
