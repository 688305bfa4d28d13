package org.javelinstat.mixed.prior;

/** A prior on some entries of a model's parameter vector. */
public interface Prior {
  /** Returns the log density, constants included, and adds its derivatives to the gradient. */
  double addLogDensity(double[] parameters, double[] gradient);

  /** The entries that it depends on. */
  int[] indices();
}
