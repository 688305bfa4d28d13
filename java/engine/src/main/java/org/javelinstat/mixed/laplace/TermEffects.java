package org.javelinstat.mixed.laplace;

/**
 * One term's random effects, level by level.
 *
 * @param b the conditional modes
 * @param covariances each level's covariance matrix
 */
public record TermEffects(double[] b, double[] covariances) {}
