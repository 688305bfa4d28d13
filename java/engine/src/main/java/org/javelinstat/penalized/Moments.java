package org.javelinstat.penalized;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.replicate.RunControl;

/**
 * The cross-products of (1, X, y) over some rows, which are all that a Gaussian fit needs. Each
 * variable is measured from an origin within its range, so that centring loses few digits.
 * Variables are numbered from the constant, 0, to the response, {@code columns() + 1}.
 */
final class Moments {
  /** Rows are gathered so many at a time, which keeps them in the cache. */
  private static final int SLICE = 128;

  /** A spread below this share of the sum of squares it was subtracted from is only rounding. */
  private static final double ROUNDING = 1e-13;

  private final double[] origin;

  /** The lower triangle. */
  private final double[][] products;

  /** The moments that these were subtracted from, or these. */
  private final Moments whole;

  private Moments(double[] origin, double[][] products, Moments whole) {
    this.origin = origin;
    this.products = products;
    this.whole = whole == null ? this : whole;
  }

  /** The moments of each set of rows, from one origin. The last of the variables is y. */
  static Moments[] of(double[][] variables, int[][] sets, RunControl control) {
    int size = variables.length + 1;
    double[] origin = new double[size];
    for (int j = 1; j < size; j++) {
      origin[j] = variables[j - 1][sets[0][0]];
    }
    int padded = (size + 3) / 4 * 4;
    double[][] slice = new double[padded][Math.min(SLICE, sets[0].length)];
    Arrays.fill(slice[0], 1);
    Moments[] moments = new Moments[sets.length];
    for (int s = 0; s < sets.length; s++) {
      double[][] products = new double[padded][];
      for (int j = 0; j < padded; j++) {
        products[j] = new double[j / 4 * 4 + 4];
      }
      for (int from = 0; from < sets[s].length; from += slice[0].length) {
        control.checkCancelled();
        int count = Math.min(slice[0].length, sets[s].length - from);
        for (int j = 1; j < size; j++) {
          gather(variables[j - 1], origin[j], sets[s], from, count, slice[j]);
        }
        for (int j = 0; j < size; j += 2) {
          for (int k = 0; k <= j; k += 4) {
            addTile(slice, j, k, count, products[j], products[j + 1]);
          }
        }
      }
      moments[s] = new Moments(origin, products, null);
    }
    return moments;
  }

  private static void gather(
      double[] x, double origin, int[] rows, int from, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = x[rows[from + i]] - origin;
    }
  }

  /** Two variables by four, so that eight sums stay in registers. */
  private static void addTile(
      double[][] slice, int j, int k, int count, double[] top, double[] bottom) {
    double[] a = slice[j];
    double[] b = slice[j + 1];
    double[] w = slice[k];
    double[] x = slice[k + 1];
    double[] y = slice[k + 2];
    double[] z = slice[k + 3];
    double aw = 0, ax = 0, ay = 0, az = 0, bw = 0, bx = 0, by = 0, bz = 0;
    for (int i = 0; i < count; i++) {
      aw += a[i] * w[i];
      bw += b[i] * w[i];
      ax += a[i] * x[i];
      bx += b[i] * x[i];
      ay += a[i] * y[i];
      by += b[i] * y[i];
      az += a[i] * z[i];
      bz += b[i] * z[i];
    }
    top[k] += aw;
    top[k + 1] += ax;
    top[k + 2] += ay;
    top[k + 3] += az;
    bottom[k] += bw;
    bottom[k + 1] += bx;
    bottom[k + 2] += by;
    bottom[k + 3] += bz;
  }

  static Moments sum(Moments[] parts) {
    double[][] total = parts[0].copyProducts();
    for (int s = 1; s < parts.length; s++) {
      parts[s].addTo(total, 1);
    }
    return new Moments(parts[0].origin, total, null);
  }

  Moments without(Moments part) {
    double[][] rest = copyProducts();
    part.addTo(rest, -1);
    return new Moments(origin, rest, this);
  }

  private double[][] copyProducts() {
    double[][] copy = new double[products.length][];
    for (int j = 0; j < copy.length; j++) {
      copy[j] = products[j].clone();
    }
    return copy;
  }

  private void addTo(double[][] total, double sign) {
    for (int j = 0; j < total.length; j++) {
      Vectors.addScaled(sign, products[j], total[j]);
    }
  }

  int columns() {
    return origin.length - 2;
  }

  double count() {
    return products[0][0];
  }

  double mean(int j) {
    return origin[j] + products[j][0] / count();
  }

  /** With divisor N, for j no less than k. */
  double covariance(int j, int k) {
    return (products[j][k] - products[j][0] * products[k][0] / count()) / count();
  }

  boolean varies(int j) {
    return covariance(j, j) * count() > ROUNDING * whole.products[j][j];
  }

  /** The residual sum of squares of coefficients, intercept first, which are overwritten. */
  double squaredError(double[] coefficients) {
    int y = coefficients.length;
    for (int j = 1; j < y; j++) {
      coefficients[0] += coefficients[j] * origin[j];
    }
    coefficients[0] -= origin[y];
    double sum = products[y][y];
    for (int j = 0; j < y; j++) {
      if (coefficients[j] != 0) {
        double[] row = products[j];
        double cross = -products[y][j];
        for (int k = 0; k < j; k++) {
          cross += row[k] * coefficients[k];
        }
        sum += coefficients[j] * (2 * cross + row[j] * coefficients[j]);
      }
    }
    return Math.max(0, sum);
  }
}
