package org.javelinstat.mixed.residual;

/** A factor of each residual's standard deviation: a variance function. It is immutable. */
public interface Spread extends Parameterisation {
  /** Adds the logarithm of each row's factor. */
  void addLogs(double[] internal, double[] logs);
}
