package org.javelinstat.mixed.gaussian;

/**
 * The estimates of a linear mixed model. They are NaN when the criterion is nowhere finite, as when
 * the fixed effects fit the response exactly.
 *
 * @param beta the coefficients of the fixed-effects columns that are not aliased
 * @param covariance their covariance, σ² (X' V⁻¹ X)⁻¹
 * @param sigma the residual standard deviation
 * @param theta the parameters of each term's covariance, relative to σ
 * @param criterion minus twice the (restricted) log-likelihood
 * @param singular whether some term's covariance is singular
 * @param converged whether the search reached a minimum
 * @param evaluations how many times the criterion was evaluated
 */
public record GaussianFit(
    double[] beta,
    double[] covariance,
    double sigma,
    double[] theta,
    double criterion,
    boolean singular,
    boolean converged,
    int evaluations) {

  /** The standard error of one coefficient. */
  public double standardError(int coefficient) {
    return Math.sqrt(covariance[coefficient + coefficient * beta.length]);
  }
}
