package org.javelinstat.linalg;

import java.util.Arrays;
import org.javelinstat.linalg.Blas.View;

/** Products and reshaping of flat, column-major matrices. Every result is a new array. */
public final class Matrices {
  private Matrices() {}

  /** The identity of order n. */
  public static double[] identity(int n) {
    return diagonal(Vectors.filled(n, 1));
  }

  /** The square matrix with this diagonal. */
  public static double[] diagonal(double[] entries) {
    int n = entries.length;
    double[] a = new double[n * n];
    for (int i = 0; i < n; i++) {
      a[i + i * n] = entries[i];
    }
    return a;
  }

  /** A B, for A m by k and B k by n. */
  public static double[] multiply(double[] a, double[] b, int m, int k, int n) {
    double[] c = new double[m * n];
    if (Math.min(m, Math.min(k, n)) >= Blas.SMALLEST_ORDER) {
      Blas.multiply("NN", m, n, k, 1, new View(a, 0, m), new View(b, 0, k), 0, new View(c, 0, m));
      return c;
    }
    for (int j = 0; j < n; j++) {
      for (int l = 0; l < k; l++) {
        double factor = b[l + j * k];
        for (int i = 0; i < m; i++) {
          c[i + j * m] += a[i + l * m] * factor;
        }
      }
    }
    return c;
  }

  /** The transpose of an m by n matrix. */
  public static double[] transpose(double[] a, int m, int n) {
    double[] t = new double[m * n];
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < m; i++) {
        t[j + i * n] = a[i + j * m];
      }
    }
    return t;
  }

  /** A V A', for A m by k and V k by k. */
  public static double[] sandwich(double[] a, double[] v, int m, int k) {
    return multiply(multiply(a, v, m, k, k), transpose(a, m, k), m, k, m);
  }

  /** The square block of the given size that starts on the diagonal of a matrix of order n. */
  public static double[] block(double[] a, int n, int first, int size) {
    double[] block = new double[size * size];
    for (int j = 0; j < size; j++) {
      System.arraycopy(a, first + (first + j) * n, block, j * size, size);
    }
    return block;
  }

  /** The columns of a matrix with the given number of rows. */
  public static double[][] columns(double[] a, int rows) {
    double[][] columns = new double[a.length / rows][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = Arrays.copyOfRange(a, j * rows, (j + 1) * rows);
    }
    return columns;
  }

  /**
   * The lower-triangular L with a non-negative diagonal for which L L' = A A', by Givens rotations,
   * which unlike a Cholesky factorisation keep full accuracy when A is singular.
   */
  public static double[] lowerRoot(double[] a, int n) {
    double[] l = a.clone();
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        if (l[i + j * n] == 0) {
          continue;
        }
        double norm = Math.hypot(l[i + i * n], l[i + j * n]);
        double cos = l[i + i * n] / norm;
        double sin = l[i + j * n] / norm;
        for (int r = i; r < n; r++) {
          double left = l[r + i * n];
          l[r + i * n] = cos * left + sin * l[r + j * n];
          l[r + j * n] = cos * l[r + j * n] - sin * left;
        }
        l[i + j * n] = 0;
      }
      double sign = l[i + i * n] < 0 ? -1 : 1;
      for (int r = i; r < n; r++) {
        l[r + i * n] = sign * l[r + i * n] + 0.0;
      }
    }
    return l;
  }
}
