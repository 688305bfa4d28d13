package org.javelinstat.optim;

/**
 * Where a search ended.
 *
 * @param point the best point found
 * @param value the function's value there
 * @param converged whether no further decrease is to be had nearby
 * @param evaluations how many times the function was evaluated
 */
public record Minimum(double[] point, double value, boolean converged, int evaluations) {}
