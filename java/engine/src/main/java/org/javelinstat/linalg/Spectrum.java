package org.javelinstat.linalg;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The eigenvalues of a small symmetric matrix, largest first, and its eigenvectors.
 *
 * @param values the eigenvalues
 * @param vectors a unit vector for each
 */
public record Spectrum(double[] values, double[][] vectors) {
  /** The spectrum of the symmetric part of a finite matrix of order n. */
  public static Spectrum of(double[] a, int n) {
    if (n <= 1) {
      return new Spectrum(a.clone(), Matrices.columns(Matrices.identity(n), 1));
    }
    if (n == 2) {
      return ofTwo(a[0], (a[1] + a[2]) / 2, a[3]);
    }
    double[][] symmetric = new double[n][n];
    for (int e = 0; e < n * n; e++) {
      symmetric[e % n][e / n] = (a[e] + a[e / n + e % n * n]) / 2;
    }
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(symmetric, false));
    double[][] vectors = new double[n][];
    for (int j = 0; j < n; j++) {
      vectors[j] = eigen.getEigenvector(j).toArray();
    }
    return new Spectrum(eigen.getRealEigenvalues(), vectors);
  }

  /** One rotation. A three-arm trial needs this in each replicate, long before the JIT is warm. */
  private static Spectrum ofTwo(double first, double between, double last) {
    double half = (first - last) / 2;
    double radius = Math.sqrt(half * half + between * between);
    double x = half >= 0 ? radius + half : between;
    double y = half >= 0 ? between : radius - half;
    double length = Math.sqrt(x * x + y * y);
    double[] larger = length > 0 ? new double[] {x / length, y / length} : new double[] {1, 0};
    double middle = (first + last) / 2;
    return new Spectrum(
        new double[] {middle + radius, middle - radius},
        new double[][] {larger, {-larger[1], larger[0]}});
  }

  /** The columns of R, for which R R' inverts the matrix on its eigenvalues above the floor. */
  public double[][] inverseRoot(double floor) {
    int rank = 0;
    while (rank < values.length && values[rank] > floor) {
      rank++;
    }
    double[][] root = new double[rank][values.length];
    for (int j = 0; j < rank; j++) {
      Vectors.setScaled(1 / Math.sqrt(values[j]), vectors[j], root[j]);
    }
    return root;
  }
}
