package org.javelinstat.penalized;

import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.replicate.RunControl;

/**
 * Minimises b'Gb / 2 - c'b + sum_j f_j (l1 |b_j| + l2 b_j^2 / 2) by coordinate descent with
 * covariance updates (Friedman, Hastie and Tibshirani 2010, section 2.2), from the last solution.
 */
final class Descent {
  /** A sweep has converged when no move explains this share of the response's variance. */
  private static final double TOLERANCE = 1e-15;

  /** Descent that needs more sweeps than this is crawling along correlated columns. */
  private static final int PATIENCE = 8;

  /** Keeps a Newton step defined when the columns in use are collinear. */
  private static final double DAMPING = 1e-11;

  private static final int MOST_SWEEPS = 100_000;

  private final double[][] gram;
  private final double[] diagonal;
  private final double[] target;
  private final double[] factors;
  private final double[] slopes;
  private final double[] gradient;
  private final double[] earlierSlopes;
  private final double[] earlierGradient;

  /** A column whose diagonal in G is 0 keeps a slope of 0. */
  Descent(double[][] gram, double[] target, double[] factors) {
    this.gram = gram;
    this.target = target;
    this.factors = factors;
    diagonal = new double[target.length];
    for (int j = 0; j < diagonal.length; j++) {
      diagonal[j] = gram[j][j];
    }
    slopes = new double[target.length];
    gradient = target.clone();
    earlierSlopes = slopes.clone();
    earlierGradient = target.clone();
  }

  double slope(int j) {
    return slopes[j];
  }

  /** R squared, for a response of unit size. */
  double explained() {
    return Vectors.dot(slopes, target) + Vectors.dot(slopes, gradient);
  }

  /** The least l1 at which no penalised column would leave 0. */
  double entryPenalty() {
    double largest = 0;
    for (int j = 0; j < slopes.length; j++) {
      if (factors[j] > 0) {
        largest = Math.max(largest, Math.abs(gradient[j]) / factors[j]);
      }
    }
    return largest;
  }

  /**
   * Repeats a share of the last move. The lasso's path is piecewise linear, so this is often exact.
   */
  void extrapolate(double share) {
    for (int j = 0; j < slopes.length; j++) {
      double slope = slopes[j];
      double pull = gradient[j];
      slopes[j] += share * (slope - earlierSlopes[j]);
      gradient[j] += share * (pull - earlierGradient[j]);
      earlierSlopes[j] = slope;
      earlierGradient[j] = pull;
    }
  }

  void solve(double l1, double l2, RunControl control) {
    for (int sweeps = 1; sweep(l1, l2) > TOLERANCE; sweeps++) {
      if (sweeps == MOST_SWEEPS) {
        throw new IllegalArgumentException(
            "The elastic net did not converge. Remove nearly collinear columns from `X`, or raise `lambda`.");
      }
      if (sweeps % (PATIENCE + slopes.length / 8) == 0) {
        control.checkCancelled();
        newtonStep(l1, l2);
      }
    }
  }

  private double sweep(double l1, double l2) {
    double largest = 0;
    for (int j = 0; j < slopes.length; j++) {
      if (slopes[j] == 0 && Math.abs(gradient[j]) <= l1 * factors[j]) {
        continue;
      }
      double curvature = diagonal[j];
      double pull = gradient[j] + curvature * slopes[j];
      double excess = Math.abs(pull) - l1 * factors[j];
      double next = excess > 0 ? Math.copySign(excess, pull) / (curvature + l2 * factors[j]) : 0;
      double change = next - slopes[j];
      double gain = curvature * change * change;
      if (gain > TOLERANCE * TOLERANCE || (next == 0 && change != 0)) {
        move(j, next);
        largest = Math.max(largest, gain);
      }
    }
    return largest;
  }

  private void move(int j, double next) {
    Vectors.addScaled(slopes[j] - next, gram[j], gradient);
    slopes[j] = next;
  }

  /** Moves towards the minimum for the present signs, as far as the first change of sign. */
  private void newtonStep(double l1, double l2) {
    int[] active = new int[slopes.length];
    int n = 0;
    for (int j = 0; j < slopes.length; j++) {
      if (slopes[j] != 0) {
        active[n++] = j;
      }
    }
    double[] hessian = new double[n * n];
    double[] step = new double[n];
    for (int a = 0; a < n; a++) {
      int j = active[a];
      for (int b = 0; b < n; b++) {
        hessian[b + a * n] = gram[j][active[b]];
      }
      hessian[a + a * n] += l2 * factors[j] + DAMPING * diagonal[j];
      step[a] = gradient[j] - factors[j] * (l1 * Math.signum(slopes[j]) + l2 * slopes[j]);
    }
    if (!DenseCholesky.factor(hessian, n)) {
      return;
    }
    DenseCholesky.solve(hessian, n, step);
    double length = 1;
    for (int a = 0; a < n; a++) {
      double reach = -slopes[active[a]] / step[a];
      if (reach > 0 && l1 * factors[active[a]] > 0) {
        length = Math.min(length, reach);
      }
    }
    for (int a = 0; a < n; a++) {
      move(active[a], slopes[active[a]] + length * step[a]);
    }
  }
}
