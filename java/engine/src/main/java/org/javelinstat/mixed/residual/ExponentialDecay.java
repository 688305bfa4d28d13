package org.javelinstat.mixed.residual;

/**
 * Correlation exp(−|s − t| / range) between any times s and t. The natural parameter is the range,
 * or else φ = exp(−1 / range), the correlation at unit distance.
 */
public final class ExponentialDecay extends MarkovCorrelation {
  private final boolean byRange;

  /** A series in each group, at these times. */
  public ExponentialDecay(Groups groups, double[] time, boolean byRange) {
    super(groups, time);
    this.byRange = byRange;
  }

  @Override
  double over(double gap, double internal) {
    return Math.exp(-gap / typicalGap / Math.exp(internal));
  }

  @Override
  public double[] internal(double[] natural) {
    double range = byRange ? natural[0] : -1 / Math.log(natural[0]);
    return new double[] {Double.isNaN(range) ? 0 : Math.log(range / typicalGap)};
  }

  @Override
  public double[] natural(double[] internal) {
    return new double[] {byRange ? typicalGap * Math.exp(internal[0]) : over(1, internal[0])};
  }
}
