package org.javelinstat.mixed.laplace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.javelinstat.linalg.Vectors;

/** The delta method by central differences: the covariance of f(x) is the sum of D D' over axes. */
final class Propagation {
  /** The step, in standard errors. */
  private static final double STEP = 1e-3;

  /** No step moves a parameter further than this share of its size, or of one if that is more. */
  private static final double LONGEST_STEP = 0.01;

  /** An axis with less than this share of its parameter's variance is rounding. */
  private static final double NEGLIGIBLE = 1e-14;

  /** A second difference above this share of the first shows a kink, or a pole, at the point. */
  private static final double KINK = 0.2;

  private Propagation() {}

  /**
   * The derivative of f along each column of a root of the covariance. A parameter whose variance
   * is zero or NaN is held.
   *
   * @param marksKinks whether to give NaN for a value that has no derivative
   */
  static List<double[]> along(
      UnaryOperator<double[]> f, double[] x, double[] covariance, boolean marksKinks) {
    List<double[]> slopes = new ArrayList<>();
    double[] centre = marksKinks ? f.apply(x) : new double[0];
    for (double[] axis : axes(covariance, covariance.length == 0 ? 0 : x.length)) {
      double step = STEP;
      for (int i = 0; i < x.length; i++) {
        double room = LONGEST_STEP * Math.max(1, Math.abs(x[i]));
        // A coefficient of a tiny column has a large standard error by its units alone.
        step = Math.min(step, Math.max(STEP * STEP, room / Math.abs(axis[i])));
      }
      double[] up = f.apply(moved(x, step, axis));
      double[] down = f.apply(moved(x, -step, axis));
      for (int i = 0; i < up.length; i++) {
        boolean kink =
            marksKinks
                && Math.abs(up[i] + down[i] - 2 * centre[i])
                    > KINK * Math.abs(up[i] - down[i]) + STEP * (1 + Math.abs(centre[i]));
        up[i] = kink ? Double.NaN : (up[i] - down[i]) / (2 * step);
      }
      slopes.add(up);
    }
    return slopes;
  }

  /** The sum of D D' over vectors of the given length. */
  static double[] covariance(List<double[]> slopes, int n) {
    double[] covariance = new double[n * n];
    for (double[] slope : slopes) {
      addOuter(slope, 0, n, covariance, 0);
    }
    return covariance;
  }

  /**
   * Adds the outer product of k values from {@code first} on to a matrix stored from {@code at}.
   */
  static void addOuter(double[] values, int first, int k, double[] matrix, int at) {
    for (int e = 0; e < k * k; e++) {
      matrix[at + e] += values[first + e % k] * values[first + e / k];
    }
  }

  private static double[] moved(double[] x, double step, double[] axis) {
    double[] moved = x.clone();
    Vectors.addScaled(step, axis, moved);
    return moved;
  }

  /** The columns of the Cholesky factor of a semidefinite matrix that are not zero. */
  private static List<double[]> axes(double[] covariance, int n) {
    List<double[]> axes = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      double[] column = new double[n];
      for (int i = 0; i < n; i++) {
        column[i] = Double.isNaN(covariance[i + i * n]) ? 0 : covariance[i + j * n];
      }
      for (double[] earlier : axes) {
        Vectors.addScaled(-earlier[j], earlier, column);
      }
      if (column[j] > NEGLIGIBLE * covariance[j + j * n]) {
        Vectors.setScaled(1 / Math.sqrt(column[j]), column, column);
        axes.add(column);
      }
    }
    return axes;
  }
}
