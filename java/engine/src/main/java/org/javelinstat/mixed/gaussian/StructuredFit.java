package org.javelinstat.mixed.gaussian;

/**
 * The estimates of a linear mixed model whose residual covariance is σ² D C D.
 *
 * @param estimates those of the mixed model; its σ, to which θ is relative, is the geometric mean
 *     of the residual standard deviations
 * @param sigma the residual standard deviation where D is one
 * @param deviations σ D for each row
 * @param parameters the structure's natural parameters
 * @param internal the structure's internal parameters
 */
public record StructuredFit(
    GaussianFit estimates,
    double sigma,
    double[] deviations,
    double[] parameters,
    double[] internal) {}
