package org.javelinstat.mixed.residual;

import org.javelinstat.linalg.Vectors;

/** The factor exp(δ x), where x is a row's covariate and δ belongs to its stratum. */
public final class LogLinearSpread implements Spread {
  /** A column that varies by less than this share of its sum of squares only shows rounding. */
  private static final double CONSTANT = 1e-24;

  private final int[] stratum;
  private final double[] covariate;
  private final boolean byRatio;

  /** The spread over all rows of what each δ multiplies. */
  private final double[] units;

  private LogLinearSpread(int[] stratum, int count, double[] covariate, boolean byRatio) {
    this.stratum = stratum;
    this.covariate = covariate;
    this.byRatio = byRatio;
    units = new double[count];
    double[] column = new double[stratum.length];
    for (int s = 0; s < count; s++) {
      for (int i = 0; i < column.length; i++) {
        column[i] = stratum[i] == s ? covariate[i] : 0;
      }
      double mean = Vectors.sum(column) / column.length;
      double squares = 0;
      for (double value : column) {
        squares += (value - mean) * (value - mean);
      }
      units[s] =
          squares > CONSTANT * Vectors.dot(column, column) ? Math.sqrt(squares / column.length) : 1;
    }
  }

  /**
   * A standard deviation for each stratum, counted from zero. The parameters are the ratios of the
   * later strata to the first.
   */
  public static LogLinearSpread byStratum(int[] stratum, int strata) {
    int[] parameter = new int[stratum.length];
    for (int i = 0; i < parameter.length; i++) {
      parameter[i] = stratum[i] - 1;
    }
    return new LogLinearSpread(parameter, strata - 1, Vectors.filled(stratum.length, 1), true);
  }

  /** The factor exp(δ v). */
  public static LogLinearSpread exponential(int[] stratum, int strata, double[] v) {
    return new LogLinearSpread(stratum, strata, v, false);
  }

  /** The factor |v|^δ. With δ held at one half, |v| is a known relative variance. */
  public static LogLinearSpread power(int[] stratum, int strata, double[] v) {
    double[] logs = new double[v.length];
    for (int i = 0; i < v.length; i++) {
      if (v[i] == 0) {
        throw new IllegalArgumentException(
            "The covariate of `weights` must not be zero, which would make a variance zero.");
      }
      logs[i] = Math.log(Math.abs(v[i]));
    }
    return new LogLinearSpread(stratum, strata, logs, false);
  }

  @Override
  public int count() {
    return units.length;
  }

  @Override
  public double[] internal(double[] natural) {
    double[] internal = new double[units.length];
    for (int s = 0; s < internal.length; s++) {
      double delta = byRatio ? Math.log(natural[s]) : natural[s];
      internal[s] = Double.isNaN(delta) ? 0 : delta * units[s];
    }
    return internal;
  }

  @Override
  public double[] natural(double[] internal) {
    double[] natural = new double[units.length];
    for (int s = 0; s < natural.length; s++) {
      natural[s] = byRatio ? Math.exp(internal[s] / units[s]) : internal[s] / units[s];
    }
    return natural;
  }

  @Override
  public void addLogs(double[] internal, double[] logs) {
    for (int i = 0; i < logs.length; i++) {
      if (stratum[i] >= 0) {
        logs[i] += internal[stratum[i]] / units[stratum[i]] * covariate[i];
      }
    }
  }
}
