package org.javelinstat.mixed.residual;

import org.apache.commons.math3.util.FastMath;

/** Correlation φ^|s − t| between whole times s and t, with φ between −1 and 1. */
public final class Autoregressive extends MarkovCorrelation {
  /** The start at a typical gap. It is not zero, which is stationary if no gap is one. */
  static final double START = 0.2;

  /** A series in each group, at these times. */
  public Autoregressive(Groups groups, double[] time) {
    super(groups, time);
  }

  @Override
  double over(double gap, double internal) {
    return Math.pow(Math.tanh(internal), gap);
  }

  @Override
  public double[] internal(double[] natural) {
    double phi = Double.isNaN(natural[0]) ? Math.pow(START, 1 / typicalGap) : natural[0];
    return new double[] {FastMath.atanh(phi)};
  }

  @Override
  public double[] natural(double[] internal) {
    return new double[] {Math.tanh(internal[0])};
  }
}
