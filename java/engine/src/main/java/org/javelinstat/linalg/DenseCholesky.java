package org.javelinstat.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.javelinstat.linalg.Blas.View;

/**
 * A = L L' in place, on the lower triangle. Large matrices go by blocks, so that nearly all the
 * work is in {@link Blas} and the factorisation can be interrupted.
 */
public final class DenseCholesky {
  private static final int BLOCK = Blas.SMALLEST_ORDER;

  private DenseCholesky() {}

  /** Factors a matrix of order n, and says whether it was positive definite. */
  public static boolean factor(double[] a, int n) {
    if (n <= 2 * BLOCK) {
      return factorSmall(a, 0, n, n);
    }
    View copy = padded(a, n);
    boolean positive = factor(copy, n);
    System.arraycopy(copy.values(), 0, a, 0, n * n);
    return positive;
  }

  private static View padded(double[] a, int n) {
    double[] copy = Blas.allocate(n * n, n);
    System.arraycopy(a, 0, copy, 0, n * n);
    return new View(copy, 0, n);
  }

  /** Factors the view's leading block of order n, and says whether it was positive definite. */
  static boolean factor(View a, int n) {
    if (n <= 2 * BLOCK) {
      return factorSmall(a.values(), a.offset(), a.stride(), n);
    }
    int panel = panel(n);
    for (int j = 0; j < n; j += panel) {
      Interrupts.check();
      int width = Math.min(panel, n - j);
      int below = n - j - width;
      if (!factor(a.from(j, j), width)) {
        return false;
      }
      if (below > 0) {
        Blas.divideRight(true, below, width, a.from(j, j), a.from(j + width, j));
        Blas.addOuter(below, width, -1, a.from(j + width, j), a.from(j + width, j + width));
      }
    }
    return true;
  }

  /** Wider panels feed the BLAS better, as long as they stay a small share of the work. */
  private static int panel(int n) {
    return n > 8 * BLOCK ? 3 * BLOCK : BLOCK;
  }

  /** The scratch space that {@link #weightedInverse} needs at order n. */
  static double[] newScratch(int n) {
    return new double[n <= 2 * BLOCK ? 0 : n * panel(n)];
  }

  private static boolean factorSmall(double[] a, int offset, int stride, int n) {
    for (int j = 0; j < n; j++) {
      int column = offset + j * stride;
      for (int k = 0; k < j; k++) {
        int earlier = offset + k * stride;
        double multiplier = a[earlier + j];
        for (int i = j; i < n; i++) {
          a[column + i] -= multiplier * a[earlier + i];
        }
      }
      if (!(a[column + j] > 0)) {
        return false;
      }
      double root = Math.sqrt(a[column + j]);
      double inverse = 1 / root;
      a[column + j] = root;
      for (int i = j + 1; i < n; i++) {
        a[column + i] *= inverse;
      }
    }
    return true;
  }

  /** Solves L L' x = b in place, given the factor of order n. */
  public static void solve(double[] l, int n, double[] b) {
    forward(l, 0, n, b, 0);
    backward(l, 0, n, b, 0);
  }

  /** Solves L x = b in place; the factor starts at {@code offset} and b at {@code at}. */
  public static void forward(double[] l, int offset, int n, double[] b, int at) {
    for (int j = 0; j < n; j++) {
      int column = offset + j * n;
      double x = b[at + j] / l[column + j];
      b[at + j] = x;
      for (int i = j + 1; i < n; i++) {
        b[at + i] -= x * l[column + i];
      }
    }
  }

  /** Solves L' x = b in place; the factor starts at {@code offset} and b at {@code at}. */
  public static void backward(double[] l, int offset, int n, double[] b, int at) {
    for (int j = n - 1; j >= 0; j--) {
      int column = offset + j * n;
      double x = b[at + j];
      for (int i = j + 1; i < n; i++) {
        x -= l[column + i] * b[at + i];
      }
      b[at + j] = x / l[column + j];
    }
  }

  /** The inverse of a symmetric matrix, if it is positive definite. The matrix is left alone. */
  public static Optional<double[]> inverse(double[] a, int n) {
    double[] l = a.clone();
    return factor(l, n) ? Optional.of(inverseFromFactor(l, n)) : Optional.empty();
  }

  /** (L L')⁻¹, given the factor of order n. */
  public static double[] inverseFromFactor(double[] l, int n) {
    double[] inverse = Blas.allocate(n * n, n);
    weightedInverse(
        padded(l, n), n, Vectors.filled(n, 1), 0, new View(inverse, 0, n), newScratch(n));
    return Arrays.copyOf(inverse, n * n);
  }

  /**
   * Fills both triangles of S with L⁻ᵀ diag(c) L⁻¹, where c starts at {@code weights[at]}, by the
   * recurrence of Takahashi, Fagan and Chin (1973), last column first.
   */
  static void weightedInverse(View l, int n, double[] weights, int at, View s, double[] scratch) {
    if (n <= 2 * BLOCK) {
      weightedInverseSmall(l, n, weights, at, s);
      return;
    }
    int panel = panel(n);
    for (int j = (n - 1) / panel * panel; j >= 0; j -= panel) {
      Interrupts.check();
      int width = Math.min(panel, n - j);
      int next = j + width;
      int below = n - next;
      weightedInverse(l.from(j, j), width, weights, at + j, s.from(j, j), scratch);
      if (below == 0) {
        continue;
      }
      for (int k = 0; k < width; k++) {
        System.arraycopy(l.values(), l.from(next, j + k).offset(), scratch, k * below, below);
      }
      View y = new View(scratch, 0, below);
      Blas.divideRight(false, below, width, l.from(j, j), y);
      Blas.multiply("NN", below, width, below, -1, s.from(next, next), y, 0, s.from(next, j));
      Blas.multiply("TN", width, width, below, -1, y, s.from(next, j), 1, s.from(j, j));
      mirror(s.from(next, j), below, width, s.from(j, next));
    }
  }

  private static void mirror(View from, int rows, int columns, View to) {
    double[] values = from.values();
    for (int i = 0; i < rows; i++) {
      int source = from.offset() + i;
      int target = to.offset() + i * to.stride();
      for (int j = 0; j < columns; j++) {
        values[target + j] = values[source + j * from.stride()];
      }
    }
  }

  private static void weightedInverseSmall(View factor, int n, double[] weights, int at, View out) {
    double[] l = factor.values();
    double[] s = out.values();
    for (int j = n - 1; j >= 0; j--) {
      int column = factor.offset() + j * factor.stride();
      double inverse = 1 / l[column + j];
      double diagonal = weights[at + j] * inverse;
      for (int i = j + 1; i < n; i++) {
        int known = out.offset() + i * out.stride();
        double sum = 0;
        for (int k = j + 1; k < n; k++) {
          sum += s[known + k] * l[column + k];
        }
        double entry = -sum * inverse;
        s[known + j] = entry;
        s[out.offset() + j * out.stride() + i] = entry;
        diagonal -= entry * l[column + i];
      }
      s[out.offset() + j * out.stride() + j] = diagonal * inverse;
    }
  }
}
