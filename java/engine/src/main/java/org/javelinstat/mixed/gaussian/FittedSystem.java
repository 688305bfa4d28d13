package org.javelinstat.mixed.gaussian;

import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;

/**
 * A model's workspace after a fit, for the methods that explore the criterion around it. Whoever
 * factors the system directly must then call {@link ProfiledDeviance#forget}.
 *
 * @param effects the random terms
 * @param system the cross-products, bordered by the scaled columns of X and the response
 * @param deviance the criterion
 * @param fixed the scaled columns of X
 * @param optimum the internal θ of the fit
 * @param observations the number of observations
 */
record FittedSystem(
    RandomEffects effects,
    PenalizedSystem system,
    ProfiledDeviance deviance,
    ColumnBasis fixed,
    double[] optimum,
    double observations) {}
