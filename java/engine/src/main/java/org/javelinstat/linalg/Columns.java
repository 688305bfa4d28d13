package org.javelinstat.linalg;

import org.javelinstat.linalg.Blas.View;

/** Products of a tall matrix that is held as an array of columns. */
public final class Columns {
  /** Rows are taken so many at a time, which keeps a slice of every column in the cache. */
  private static final int SLICE = 512;

  /** With fewer multiplications than this, loading the BLAS costs more than it saves. */
  private static final double LARGE_PRODUCT = 4e6;

  /** With fewer columns than this, the product is limited by memory and the BLAS gains nothing. */
  private static final int WIDE = 12;

  private Columns() {}

  /** X' diag(w) X, with both triangles filled. */
  public static double[] gram(double[][] x, double[] w) {
    int k = x.length;
    double[] gram = new double[k * k];
    if (k >= WIDE && (double) k * k * w.length > LARGE_PRODUCT) {
      addLargeGram(x, w, gram);
      return gram;
    }
    for (int j = 0; j < k; j++) {
      for (int i = j; i < k; i++) {
        gram[i + j * k] = Vectors.dot(w, x[i], x[j]);
        gram[j + i * k] = gram[i + j * k];
      }
    }
    return gram;
  }

  private static void addLargeGram(double[][] x, double[] w, double[] gram) {
    int k = x.length;
    double[] plain = new double[SLICE * k];
    double[] weighted = new double[SLICE * k];
    for (int first = 0; first < w.length; first += SLICE) {
      Interrupts.check();
      int rows = Math.min(SLICE, w.length - first);
      for (int j = 0; j < k; j++) {
        System.arraycopy(x[j], first, plain, j * SLICE, rows);
        for (int i = 0; i < rows; i++) {
          weighted[j * SLICE + i] = w[first + i] * x[j][first + i];
        }
      }
      Blas.multiply(
          "TN",
          k,
          k,
          rows,
          1,
          new View(plain, 0, SLICE),
          new View(weighted, 0, SLICE),
          1,
          new View(gram, 0, k));
    }
  }

  /** The columns of X T, for T with a row for each column of X. */
  public static double[][] times(double[][] x, double[] t) {
    int k = x.length;
    if (k == 0) {
      return x;
    }
    int n = x[0].length;
    double[][] product = new double[t.length / k][n];
    for (int first = 0; first < n; first += SLICE) {
      Interrupts.check();
      int end = Math.min(n, first + SLICE);
      for (int j = 0; j < product.length; j++) {
        for (int i = 0; i < k; i++) {
          if (t[i + j * k] != 0) {
            addSlice(t[i + j * k], x[i], product[j], first, end);
          }
        }
      }
    }
    return product;
  }

  private static void addSlice(double a, double[] x, double[] y, int first, int end) {
    for (int i = first; i < end; i++) {
      y[i] += a * x[i];
    }
  }
}
