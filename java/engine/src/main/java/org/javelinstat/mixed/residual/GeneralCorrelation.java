package org.javelinstat.mixed.residual;

import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Matrices;

/**
 * A correlation for each pair of the occasions 1, 2, ..., listed by columns of the lower triangle.
 * Internally they are the entries of a unit lower triangle, whose rows scaled to length one are the
 * Cholesky factor.
 */
public final class GeneralCorrelation extends DenseCorrelation {
  private final double[] occasion;
  private final int order;
  private double[] matrix = new double[0];

  /** Each row's occasion is a whole number from one. */
  public GeneralCorrelation(Groups groups, double[] occasion) {
    super(groups, occasion);
    groups.inOrderOf(occasion);
    this.occasion = occasion;
    double last = 1;
    for (double value : occasion) {
      last = Math.max(last, value);
    }
    order = (int) last;
  }

  @Override
  public int count() {
    return order * (order - 1) / 2;
  }

  @Override
  public double[] internal(double[] natural) {
    if (count() == 0 || Double.isNaN(natural[0])) {
      return new double[count()];
    }
    double[] root = unitTriangle(natural);
    if (!DenseCholesky.factor(root, order)) {
      throw new IllegalArgumentException(
          "The values of `correlation` must make a positive definite matrix.");
    }
    double[] scaled = new double[root.length];
    for (int e = 0; e < root.length; e++) {
      scaled[e] = root[e] / root[e % order * (order + 1)];
    }
    return belowDiagonal(scaled);
  }

  @Override
  public double[] natural(double[] internal) {
    return belowDiagonal(correlations(internal));
  }

  private double[] correlations(double[] internal) {
    double[] root = unitTriangle(internal);
    double[] product = Matrices.sandwich(root, Matrices.identity(order), order, order);
    for (int e = 0; e < root.length; e++) {
      double variances = product[e % order * (order + 1)] * product[e / order * (order + 1)];
      root[e] = product[e] / Math.sqrt(variances);
    }
    return root;
  }

  private double[] unitTriangle(double[] entries) {
    double[] triangle = Matrices.identity(order);
    for (int e = 0, next = 0; e < triangle.length; e++) {
      if (e % order > e / order) {
        triangle[e] = entries[next++];
      }
    }
    return triangle;
  }

  private double[] belowDiagonal(double[] square) {
    double[] entries = new double[count()];
    for (int e = 0, next = 0; e < square.length; e++) {
      if (e % order > e / order) {
        entries[next++] = square[e];
      }
    }
    return entries;
  }

  @Override
  void set(double[] internal) {
    matrix = correlations(internal);
  }

  @Override
  public double between(int row, int other) {
    return matrix[(int) occasion[row] - 1 + ((int) occasion[other] - 1) * order];
  }
}
