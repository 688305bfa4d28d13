package org.javelinstat.mixed.laplace;

/**
 * The estimates of a {@link DistributionalModel}.
 *
 * @param parameters β of the mean, the zero inflation and the dispersion; θ of their terms; ψ
 * @param covariance the inverse Hessian of minus the log-likelihood: zero for a held parameter, and
 *     NaN for one whose estimate is infinite, as the log of a zero deviation is. Empty if not asked
 * @param criterion minus twice the log-likelihood, priors included; NaN if no start was possible
 * @param converged whether the search reached a minimum
 * @param undetermined the parameters along which the Hessian is not positive definite
 * @param evaluations how many times the search evaluated the criterion
 */
public record DistributionalFit(
    double[] parameters,
    double[] covariance,
    double criterion,
    boolean converged,
    boolean[] undetermined,
    int evaluations) {}
