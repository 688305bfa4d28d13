package org.javelinstat.api.policy;

/** A rule for whom to treat. */
@FunctionalInterface
public interface Policy {
  /** {@return each row's chance of treatment, from a matrix of rows by covariates} */
  double[] chances(double[] covariates, int rows);
}
