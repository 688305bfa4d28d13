package org.javelinstat.optim;

/** A smooth function to minimise, whose gradient reuses the work of its value. */
public interface Objective {
  /** The value at x; infinite or NaN where the function is not defined. */
  double value(double[] x);

  /** Fills in the gradient at x, which is the point of the last call to {@link #value}. */
  void gradient(double[] x, double[] gradient);

  /**
   * Replaces a search's inverse Hessian by a close one at x, the point of the last gradient, if the
   * function has one that is worth its cost.
   */
  default void improveMetric(double[] x, double[] inverseHessian) {}

  /** The largest multiple of a direction that one step may take. */
  default double reach(double[] direction) {
    return Double.POSITIVE_INFINITY;
  }

  /** How far rounding can move a value like this one. */
  default double rounding(double value) {
    return 1e-13 * Math.abs(value);
  }
}
