package org.javelinstat.mixed.laplace;

/**
 * The estimates of a generalised linear mixed model. They are NaN, and it has not converged, when
 * no coefficients give every row a possible mean.
 *
 * @param beta the coefficients of the fixed-effects columns that are not aliased
 * @param covariance their block of twice the inverse Hessian of the criterion; with no quadrature
 *     points, (R_X' R_X)⁻¹
 * @param theta the parameters of each term's covariance, on the scale of the linear predictor
 * @param dispersion the family's φ, or 1 if it has none
 * @param criterion minus twice the log-likelihood, with every constant
 * @param singular whether some term's covariance is singular
 * @param separated whether some combination of β has no finite estimate
 * @param converged whether the search reached a minimum
 * @param evaluations how many times the search evaluated the criterion
 */
public record GlmmFit(
    double[] beta,
    double[] covariance,
    double[] theta,
    double dispersion,
    double criterion,
    boolean singular,
    boolean separated,
    boolean converged,
    int evaluations) {

  /** The standard error of one coefficient. */
  public double standardError(int coefficient) {
    return Math.sqrt(covariance[coefficient + coefficient * beta.length]);
  }
}
