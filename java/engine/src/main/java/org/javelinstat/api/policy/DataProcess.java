package org.javelinstat.api.policy;

/**
 * How simulated experiments arise. It is called on one thread, and must not change its arguments.
 */
public interface DataProcess {
  /** {@return a matrix of so many rows by covariates} */
  double[] covariates(int rows, Draws draws);

  /** {@return 0 or 1 for each row of one experiment} */
  int[] treatment(double[] covariates, int rows, Draws draws);

  /** {@return the outcome of each row of one experiment} */
  double[] outcome(double[] covariates, int[] treatment, Draws draws);

  /** {@return one chance of treatment, or one for each row; by default a half} */
  default double[] propensity(double[] covariates, int rows) {
    return new double[] {0.5};
  }
}
