package org.javelinstat.mixed;

import org.javelinstat.linalg.ColumnBasis;

/**
 * A model's deviance over its internal parameters, for searches that hold some of them. They are θ,
 * then any coefficients that are not profiled out, and last the log of any dispersion.
 *
 * @param deviance minus twice the log-likelihood, but for a constant
 * @param point the parameters of the model's last fit
 * @param effects the random terms
 * @param fixed the scaled columns of X
 */
public record Surface(
    VarianceSearch.Deviance deviance, double[] point, RandomEffects effects, ColumnBasis fixed) {}
