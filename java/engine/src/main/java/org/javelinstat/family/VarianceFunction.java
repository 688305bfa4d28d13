package org.javelinstat.family;

/** How an outcome's variance depends on its mean, up to a constant. */
public enum VarianceFunction {
  CONSTANT,
  BINOMIAL,
  POISSON;

  /** The variance at this mean. */
  public double at(double mean) {
    return switch (this) {
      case CONSTANT -> 1;
      case BINOMIAL -> mean * (1 - mean);
      case POISSON -> mean;
    };
  }
}
