package org.javelinstat.mixed.residual;

/**
 * The map between a structure's natural parameters and internal ones, which are unconstrained, of
 * order one and free of the covariates' units.
 */
public interface Parameterisation {
  /** The number of parameters. */
  int count();

  /** The internal parameters for these natural ones, with a sound start for each that is NaN. */
  double[] internal(double[] natural);

  /** The natural parameters for these internal ones. */
  double[] natural(double[] internal);
}
