package org.javelinstat.panel.fit;

import java.util.List;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.panel.fit.PanelFit.Path;
import org.javelinstat.panel.fit.PanelFit.Step;

/**
 * Local coordinate descent for the bridge penalty (Breheny and Huang 2009), upwards from the least
 * lambda, and the choice among its steps by BIC.
 *
 * <p>The objective is not convex, so the estimate is defined by this iteration: its start, its
 * order, its loose stopping rule, and that a coefficient which reaches zero stays there.
 */
final class BridgePath {
  /** The sweeps allowed to the whole path. */
  private static final int BUDGET = 10_000;

  /** Sweeps stop at changes of this share of the starting residual's spread. */
  private static final double TOLERANCE = 1e-3;

  /** A smaller coefficient becomes zero, since the penalty's slope has no bound there. */
  private static final double NEGLIGIBLE = 1e-7;

  private final BridgeProblem problem;
  private final Penalty penalty;
  private final double[] coefficients;

  /** What turns a change in a coefficient of W, and a gradient of the design, into the other's. */
  private final double[] toDesign;

  private final double[] fromDesign;
  private final int[] live;
  private final double totalSquares;
  private int count;
  private int sweeps;
  private Gradient gradient;

  /** The chosen coefficients of the design, and where they lie on the path. */
  record Choice(double[] theta, Path path) {}

  BridgePath(BridgeProblem problem, Penalty penalty) {
    this.problem = problem;
    this.penalty = penalty;
    coefficients = new double[problem.scales.length];
    toDesign = new double[coefficients.length];
    fromDesign = new double[coefficients.length];
    live = problem.usable();
    count = live.length;
    for (int j : live) {
      toDesign[j] = 1 / problem.scales[j];
      fromDesign[j] = toDesign[j] / problem.rows;
    }
    gradient = problem.gradient(live);
    totalSquares = problem.design.data().totalSquares(1);
  }

  Choice choose(List<String> warnings) {
    double[] grid = penalty.grid(steepest(), problem.rows > coefficients.length, BUDGET + 1);
    double tolerance = TOLERANCE * start();
    Step first = null;
    Step chosen = null;
    Step last = null;
    double[] theta = null;
    double least = Double.POSITIVE_INFINITY;
    for (double lambda : grid) {
      if (sweeps == BUDGET) {
        warnings.add(
            "The bridge path used its " + BUDGET + " sweeps, and ends at lambda " + last.lambda());
        break;
      }
      if (!converge(lambda, tolerance) && first == null) {
        throw new IllegalArgumentException(
            "The bridge path did not converge at its first lambda. Change `lambda.min` or `q`.");
      }
      last = new Step(lambda, count + 1);
      first = first == null ? last : first;
      double bic = bic();
      if (chosen == null || bic < least || (bic == least && last.size() < chosen.size())) {
        least = bic;
        chosen = last;
        theta = theta();
      }
    }
    return new Choice(theta, new Path(first, chosen, last));
  }

  private double steepest() {
    double steepest = 0;
    for (int j : live) {
      steepest = Math.max(steepest, Math.abs(gradient.at(j) * fromDesign[j]));
    }
    return steepest;
  }

  /** Makes one pass without a penalty, and returns the root mean square of its residual. */
  private double start() {
    Design design = problem.design;
    double meanSquare = design.data().totalSquares(design.betweenWeight()) / problem.rows;
    for (int j : live) {
      coefficients[j] = gradient.at(j) * fromDesign[j];
      gradient.move(j, coefficients[j] * toDesign[j]);
      meanSquare -= coefficients[j] * coefficients[j];
    }
    return Math.sqrt(Math.max(0, meanSquare));
  }

  private boolean converge(double lambda, double tolerance) {
    while (sweeps < BUDGET) {
      Interrupts.check();
      sweeps++;
      if (sweep(lambda) <= tolerance) {
        return true;
      }
    }
    return false;
  }

  /** Updates each live coefficient in turn, and returns the largest change. */
  private double sweep(double lambda) {
    double largest = 0;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int j = live[i];
      double change = update(j, lambda);
      largest = change > largest ? change : largest;
      if (coefficients[j] != 0) {
        live[kept++] = j;
      }
    }
    count = kept;
    gradient = gradient.narrow(live, count);
    return largest;
  }

  private double update(int j, double lambda) {
    double old = coefficients[j];
    double next = 0;
    if (Math.abs(old) >= NEGLIGIBLE) {
      double z = gradient.at(j) * fromDesign[j] + old;
      double excess = Math.abs(z) - lambda * penalty.slope(Math.abs(old));
      next = excess > 0 ? Math.copySign(excess, z) : 0;
    }
    coefficients[j] = next;
    gradient.move(j, (next - old) * toDesign[j]);
    return Math.abs(next - old);
  }

  private double[] theta() {
    double[] theta = new double[coefficients.length];
    for (int i = 0; i < count; i++) {
      theta[live[i]] = coefficients[live[i]] * toDesign[live[i]];
    }
    return theta;
  }

  /**
   * The fetwfe package measures unwhitened residuals about the whitened fit's intercept, which
   * leaves 1 - rho of each column's mean in them. The whitened BIC has no such offset.
   */
  private double bic() {
    Design design = problem.design;
    double offset = penalty.whitenedBic() ? 0 : 1 - Math.sqrt(design.betweenWeight());
    Surface fitted = new Surface(design.data());
    double intercept = 0;
    for (int i = 0; i < count; i++) {
      int j = live[i];
      Regressor column = design.columns()[j];
      double theta = coefficients[j] * toDesign[j];
      fitted.add(column, theta);
      intercept += theta * (offset * (column.mean() + column.origin()) - problem.ridgeMeans[j]);
    }
    double squares =
        penalty.whitenedBic()
            ? fitted.residualSquares(0, design.betweenWeight())
            : fitted.residualSquares(intercept, 1);
    double n = design.data().rows();
    double floor = Math.ulp(1.0) * totalSquares;
    return n * Math.log(Math.max(squares, floor) / n) + (count + 1) * Math.log(n);
  }
}
