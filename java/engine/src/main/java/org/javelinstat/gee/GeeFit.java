package org.javelinstat.gee;

/**
 * The estimates of a generalised estimating equation; NaN where the iteration broke down.
 *
 * @param beta the coefficients
 * @param covariance their sandwich covariance
 * @param correlation the correlation of two observations in a cluster
 * @param scale the mean squared Pearson residual
 * @param converged whether the coefficients settled
 */
public record GeeFit(
    double[] beta, double[] covariance, double correlation, double scale, boolean converged) {

  /** The standard error of one coefficient. */
  public double standardError(int coefficient) {
    return Math.sqrt(covariance[coefficient + coefficient * beta.length]);
  }
}
