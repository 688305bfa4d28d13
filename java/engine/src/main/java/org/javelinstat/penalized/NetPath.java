package org.javelinstat.penalized;

/**
 * Elastic-net solutions.
 *
 * @param lambdas the penalties, from the largest down
 * @param coefficients for each, the intercept and slopes on the scale of the data
 */
public record NetPath(double[] lambdas, double[][] coefficients) {
  /** The coefficients at any lambda: linear between the solutions, and constant beyond them. */
  public double[] at(double lambda) {
    int above = 0;
    int below = lambdas.length - 1;
    if (lambda >= lambdas[above] || lambda <= lambdas[below]) {
      return coefficients[lambda >= lambdas[above] ? above : below].clone();
    }
    while (below - above > 1) {
      int middle = (above + below) >>> 1;
      if (lambdas[middle] >= lambda) {
        above = middle;
      } else {
        below = middle;
      }
    }
    double share = (lambdas[above] - lambda) / (lambdas[above] - lambdas[below]);
    double[] between = coefficients[above].clone();
    for (int j = 0; j < between.length; j++) {
      between[j] += share * (coefficients[below][j] - between[j]);
    }
    return between;
  }
}
