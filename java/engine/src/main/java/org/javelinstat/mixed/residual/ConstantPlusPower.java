package org.javelinstat.mixed.residual;

/** The factor c + |v|^δ. The parameters are each stratum's c, and then each stratum's δ. */
public final class ConstantPlusPower implements Spread {
  private static final double START_POWER = 0.5;

  private final int[] stratum;
  private final int strata;
  private final double[] covariate;

  /** The logarithm of a typical |v|: c is searched relative to its power. */
  private final double logUnit;

  /** If some c is to be held at a value, none can be searched relative to a moving power. */
  public ConstantPlusPower(int[] stratum, int strata, double[] v, boolean constantHeld) {
    this.stratum = stratum;
    this.strata = strata;
    covariate = v;
    double sum = 0;
    for (double value : v) {
      sum += Math.abs(value);
    }
    logUnit = constantHeld || sum == 0 ? 0 : Math.log(sum / v.length);
  }

  @Override
  public int count() {
    return 2 * strata;
  }

  @Override
  public double[] internal(double[] natural) {
    double[] internal = new double[count()];
    for (int s = 0; s < strata; s++) {
      double power = Double.isNaN(natural[strata + s]) ? START_POWER : natural[strata + s];
      internal[s] = Double.isNaN(natural[s]) ? 0 : Math.log(natural[s]) - power * logUnit;
      internal[strata + s] = power;
    }
    return internal;
  }

  @Override
  public double[] natural(double[] internal) {
    double[] natural = internal.clone();
    for (int s = 0; s < strata; s++) {
      natural[s] = Math.exp(internal[s] + internal[strata + s] * logUnit);
    }
    return natural;
  }

  @Override
  public void addLogs(double[] internal, double[] logs) {
    double[] natural = natural(internal);
    for (int i = 0; i < logs.length; i++) {
      int s = stratum[i];
      logs[i] += Math.log(natural[s] + Math.pow(Math.abs(covariate[i]), natural[strata + s]));
    }
  }
}
