package org.javelinstat.penalized;

/**
 * The penalty lambda sum_j f_j (alpha |b_j| + (1 - alpha) b_j^2 / 2), and the lambdas to try.
 *
 * @param alpha 1 for the lasso, 0 for ridge regression
 * @param grid the lambdas
 * @param standardize whether the penalty applies to columns of unit variance
 * @param intercept whether there is an intercept
 * @param factors f, which is rescaled to average 1; empty for equal factors
 */
public record NetOptions(
    double alpha, Grid grid, boolean standardize, boolean intercept, double[] factors) {
  /** The lasso on standardised columns. */
  public static final NetOptions DEFAULTS =
      new NetOptions(1, new Grid(new double[0], 100, Double.NaN), true, true, new double[0]);

  /**
   * The lambdas of a path.
   *
   * @param given the lambdas in any order; if empty, a geometric grid is made from the data
   * @param size the most values in a geometric grid
   * @param ratio its last value over its first; NaN to choose by the shape of the data
   */
  public record Grid(double[] given, int size, double ratio) {
    double step(double rows, int columns) {
      double usual = rows < columns ? 1e-2 : 1e-4;
      return Math.pow(Double.isNaN(ratio) ? usual : ratio, 1.0 / Math.max(1, size - 1));
    }
  }
}
