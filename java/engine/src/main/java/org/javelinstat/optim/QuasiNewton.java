package org.javelinstat.optim;

import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Vectors;

/**
 * BFGS with a weak Wolfe line search (Nocedal and Wright 2006, chapter 6). The functions are
 * deviances, so the tolerances are absolute and do not depend on the parameters' units.
 */
public final class QuasiNewton {
  /** The decrease still promised at convergence: about 3e-6 standard errors from the optimum. */
  private static final double TOLERANCE = 1e-11;

  /** A search that rounding stops has converged if no more than this decrease was promised. */
  private static final double STALLED_TOLERANCE = 1e-5;

  /** After a step that promised more than this, the curvature met along it is out of date. */
  private static final double FAR = 1;

  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double SUFFICIENT_FLATTENING = 0.9;
  private static final int MOST_TRIALS = 40;

  private final Objective objective;
  private final int n;
  private double[] x;
  private double[] gradient;
  private double[] trial;
  private double[] trialGradient;
  private double value;
  private int evaluations;

  private QuasiNewton(Objective objective, double[] start) {
    this.objective = objective;
    n = start.length;
    x = start.clone();
    gradient = new double[n];
    trial = new double[n];
    trialGradient = new double[n];
  }

  /**
   * Minimises from a start.
   *
   * @param inverseHessian a positive definite guess at the inverse of the Hessian
   */
  public static Minimum minimize(Objective objective, double[] start, double[] inverseHessian) {
    return new QuasiNewton(objective, start).run(inverseHessian);
  }

  private Minimum run(double[] guess) {
    value = evaluate(x);
    if (!Double.isFinite(value)) {
      return result(false);
    }
    objective.gradient(x, gradient);
    double[] metric = guess.clone();
    double[] direction = new double[n];
    double[] scratch = new double[n];
    double valueAtReset = value;
    double slope = Double.NEGATIVE_INFINITY;
    for (int iteration = 0; iteration < 500 + 20 * n; iteration++) {
      if (-slope > FAR) {
        objective.improveMetric(x, metric);
      }
      multiply(metric, gradient, -1, direction);
      slope = Vectors.dot(gradient, direction);
      if (Math.abs(slope) < 2 * TOLERANCE) {
        return result(true);
      }
      if (slope < 0 && search(direction, slope)) {
        update(metric, scratch);
      } else if (Math.abs(slope) < 2 * STALLED_TOLERANCE) {
        return result(true);
      } else if (value < valueAtReset) {
        metric = guess.clone();
        valueAtReset = value;
        slope = 0;
      } else {
        break;
      }
    }
    return result(false);
  }

  private Minimum result(boolean converged) {
    return new Minimum(x, value, converged, evaluations);
  }

  private double evaluate(double[] point) {
    Interrupts.check();
    evaluations++;
    return objective.value(point);
  }

  /** Moves along the direction, leaving the old point and gradient in the trial arrays. */
  private boolean search(double[] direction, double slope) {
    // Within the rounding of the values, only the slope can judge a step.
    double noise = objective.rounding(value);
    double shortStep = 0;
    double longStep = Double.POSITIVE_INFINITY;
    double reach = objective.reach(direction);
    double step = Math.min(1, reach);
    for (int attempt = 0; attempt < MOST_TRIALS && -step * slope > TOLERANCE / 10; attempt++) {
      for (int i = 0; i < n; i++) {
        trial[i] = x[i] + step * direction[i];
      }
      double found = evaluate(trial);
      if (!(found <= value + SUFFICIENT_DECREASE * step * slope + noise)
          || Double.isInfinite(found)) {
        longStep = step;
        double parabola = -slope * step * step / (2 * (found - value - slope * step));
        double back = parabola > step / 10 ? Math.min(parabola, step / 2) : step / 10;
        step = shortStep > 0 ? (shortStep + longStep) / 2 : back;
        continue;
      }
      objective.gradient(trial, trialGradient);
      double newSlope = Vectors.dot(trialGradient, direction);
      boolean steep = newSlope < SUFFICIENT_FLATTENING * slope;
      if (steep && Double.isInfinite(longStep) && step < reach && attempt < MOST_TRIALS / 2) {
        shortStep = step;
        step = Math.min(4 * step, reach);
      } else if (Double.isNaN(newSlope) || (found >= value && newSlope > -slope)) {
        longStep = step;
        step = (shortStep + longStep) / 2;
      } else if (steep && found >= value) {
        return false;
      } else {
        moveToTrial(found);
        return true;
      }
    }
    return false;
  }

  private void moveToTrial(double found) {
    double[] old = x;
    x = trial;
    trial = old;
    old = gradient;
    gradient = trialGradient;
    trialGradient = old;
    value = found;
  }

  private void update(double[] metric, double[] image) {
    double[] s = trial;
    double[] y = trialGradient;
    for (int i = 0; i < n; i++) {
      s[i] = x[i] - s[i];
      y[i] = gradient[i] - y[i];
    }
    double sy = Vectors.dot(s, y);
    if (!(sy > 0)) {
      return;
    }
    multiply(metric, y, 1, image);
    double along = 1 + Vectors.dot(y, image) / sy;
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        metric[i + j * n] += (along * s[i] * s[j] - image[i] * s[j] - s[i] * image[j]) / sy;
      }
    }
  }

  private void multiply(double[] symmetric, double[] vector, double factor, double[] out) {
    for (int j = 0; j < n; j++) {
      double sum = 0;
      for (int i = 0; i < n; i++) {
        sum += symmetric[i + j * n] * vector[i];
      }
      out[j] = factor * sum;
    }
  }
}
