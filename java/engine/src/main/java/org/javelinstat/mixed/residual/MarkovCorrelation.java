package org.javelinstat.mixed.residual;

/**
 * A series whose correlation over a gap is the product of those over its parts. A residual then
 * depends on its predecessor alone, so whitening is one pass: (eₖ − ρ eₖ₋₁) / √(1 − ρ²).
 */
abstract class MarkovCorrelation implements Correlation {
  /** The geometric mean of the gaps. */
  final double typicalGap;

  private final double[] time;

  /** The rows that have a predecessor, latest first, so that whitening can work in place. */
  private final int[] later;

  private final int[] earlier;
  private final double[] rho;
  private final double[] inverseRoot;
  private double parameter;

  MarkovCorrelation(Groups groups, double[] time) {
    this.time = time;
    typicalGap = groups.typicalGap(time);
    int steps = 0;
    for (int[] group : groups.rows()) {
      steps += Math.max(0, group.length - 1);
    }
    later = new int[steps];
    earlier = new int[steps];
    rho = new double[steps];
    inverseRoot = new double[steps];
    for (int[] group : groups.inOrderOf(time).rows()) {
      for (int k = 1; k < group.length; k++) {
        later[--steps] = group[k];
        earlier[steps] = group[k - 1];
      }
    }
  }

  /** The correlation over a gap, at the given internal parameter. */
  abstract double over(double gap, double internal);

  @Override
  public int count() {
    return 1;
  }

  @Override
  public double factor(double[] internal) {
    parameter = internal[0];
    double sum = 0;
    double gap = Double.NaN;
    double correlation = 0;
    double scale = 1;
    double log = 0;
    for (int s = 0; s < later.length; s++) {
      if (time[later[s]] - time[earlier[s]] != gap) {
        gap = time[later[s]] - time[earlier[s]];
        correlation = over(gap, parameter);
        scale = 1 / Math.sqrt(1 - correlation * correlation);
        log = Math.log1p(-correlation * correlation);
      }
      rho[s] = correlation;
      inverseRoot[s] = scale;
      sum += log;
    }
    return sum;
  }

  @Override
  public void whiten(double[] x) {
    for (int s = 0; s < later.length; s++) {
      x[later[s]] = (x[later[s]] - rho[s] * x[earlier[s]]) * inverseRoot[s];
    }
  }

  @Override
  public void solve(double[] x) {
    whiten(x);
    for (int s = later.length - 1; s >= 0; s--) {
      x[later[s]] *= inverseRoot[s];
      x[earlier[s]] -= rho[s] * x[later[s]];
    }
  }

  @Override
  public double between(int row, int other) {
    return over(Math.abs(time[row] - time[other]), parameter);
  }
}
