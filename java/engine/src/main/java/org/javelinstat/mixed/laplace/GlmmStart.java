package org.javelinstat.mixed.laplace;

/**
 * Where a search begins, on the caller's columns. An empty array leaves that part to the model.
 *
 * @param theta the covariance parameters
 * @param beta the coefficients of the fixed-effects columns that are not aliased
 */
public record GlmmStart(double[] theta, double[] beta) {
  /** Leaves everything to the model. */
  public static final GlmmStart AUTOMATIC = new GlmmStart(new double[0], new double[0]);
}
