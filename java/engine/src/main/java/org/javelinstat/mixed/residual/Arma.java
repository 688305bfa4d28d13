package org.javelinstat.mixed.residual;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.javelinstat.linalg.Levinson;

/**
 * The series eₜ = Σ φᵢ eₜ₋ᵢ + aₜ + Σ θⱼ aₜ₋ⱼ at whole times, with parameters φ and then θ. Each
 * polynomial is searched through its partial autocorrelations, which keeps the series stationary
 * and invertible (Jones 1980, Technometrics 22).
 */
public final class Arma extends DenseCorrelation {
  private final double[] time;
  private final int p;
  private final int q;
  private final double start;
  private final double[] byLag;

  /** A series of autoregressive order p and moving-average order q in each group. */
  public Arma(Groups groups, double[] time, int p, int q) {
    super(groups, time);
    this.time = time;
    this.p = p;
    this.q = q;
    start = Math.pow(Autoregressive.START, 1 / groups.typicalGap(time));
    double longest = 0;
    for (int[] group : groups.inOrderOf(time).rows()) {
      longest = Math.max(longest, time[group[group.length - 1]] - time[group[0]]);
    }
    byLag = new double[(int) longest + 1];
  }

  @Override
  public int count() {
    return p + q;
  }

  @Override
  public double[] internal(double[] natural) {
    double[] internal = new double[p + q];
    if (Double.isNaN(natural[0])) {
      internal[0] = p > 0 ? FastMath.atanh(start) : 0;
      return internal;
    }
    for (int k = 0; k < p + q; k++) {
      internal[k] = k < p ? natural[k] : -natural[k];
    }
    toPartials(internal, 0, p);
    toPartials(internal, p, q);
    return internal;
  }

  /** Runs the Durbin-Levinson recursion backwards, in place. */
  private static void toPartials(double[] x, int at, int order) {
    for (int k = order - 1; k >= 0; k--) {
      double[] old = x.clone();
      double partial = old[at + k];
      for (int j = 0; j < k; j++) {
        x[at + j] = (old[at + j] + partial * old[at + k - 1 - j]) / (1 - partial * partial);
      }
      x[at + k] = FastMath.atanh(partial);
    }
  }

  @Override
  public double[] natural(double[] internal) {
    double[] natural = new double[p + q];
    for (int k = 0; k < p + q; k++) {
      Levinson.extend(natural, k < p ? 0 : p, k < p ? k : k - p, Math.tanh(internal[k]));
    }
    for (int k = p; k < p + q; k++) {
      natural[k] = -natural[k];
    }
    return natural;
  }

  /** The series is a moving average of a pure autoregression, whose correlations come first. */
  @Override
  void set(double[] internal) {
    double[] partials = new double[p];
    Arrays.setAll(partials, k -> Math.tanh(internal[k]));
    double[] pure = Levinson.correlations(partials, byLag.length + q);
    double[] theta = new double[q + 1];
    theta[0] = 1;
    System.arraycopy(natural(internal), p, theta, 1, q);
    Arrays.fill(byLag, 0);
    for (int lag = 0; lag < byLag.length; lag++) {
      for (int i = 0; i <= q; i++) {
        for (int j = 0; j <= q; j++) {
          byLag[lag] += theta[i] * theta[j] * pure[Math.abs(lag + i - j)];
        }
      }
    }
  }

  @Override
  public double between(int row, int other) {
    return byLag[(int) Math.abs(time[row] - time[other])] / byLag[0];
  }
}
