package org.javelinstat.panel.fit;

import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.panel.PanelLayout;
import org.javelinstat.panel.PanelLayout.Block;
import org.javelinstat.panel.fit.Pool.Line;

/**
 * Least squares on the extended design, by the small regressions of {@link Helmert}. The design's
 * span is closed under unit means, so whitening changes neither the fit nor the effects' variance.
 */
final class SaturatedFit {
  private final CohortMoments data;
  private final PanelLayout layout;
  private final Pool[] own;
  private final Pool[] controls;
  private final Line[] trends;

  SaturatedFit(CohortMoments data) {
    this.data = data;
    layout = data.layout;
    own = new Pool[data.groups];
    for (int g = 0; g < own.length; g++) {
      own[g] = Pool.of(data, g);
      requireFullRank(g);
    }
    controls = new Pool[data.periods];
    trends = new Line[data.periods];
    for (int j = 1; j < data.periods; j++) {
      controls[j] = Pool.untreated(data, j);
      trends[j] = controls[j].fit(Helmert.contrast(j, data.periods));
    }
  }

  private void requireFullRank(int g) {
    if (own[g].rank() > data.covariates) {
      return;
    }
    String group = g == 0 ? "the never-treated group" : "cohort " + g + " (in order of adoption)";
    String cause =
        data.sizes[g] <= data.covariates
            ? group + " has fewer than d + 1 = " + (data.covariates + 1) + " units"
            : "`covs` are collinear or constant in " + group;
    throw new IllegalArgumentException(
        "The design is rank deficient: " + cause + ". Use fewer `covs`, or `add_ridge = TRUE`.");
  }

  /** Beta. Each coefficient and its products with the covariates form one linear function of x. */
  double[] coefficients() {
    double[] beta = new double[layout.columns()];
    int d = data.covariates;
    double[] zero = new double[d];
    for (int t = 1; t < data.periods; t++) {
      store(change(t, zero), Block.PERIOD, Block.PERIOD_BY_COVARIATE, t - 1, beta);
    }
    double[] reference = baseline(0, zero);
    System.arraycopy(reference, 1, beta, layout.offset(Block.COVARIATE), d);
    for (int r = 0; r < layout.cohorts(); r++) {
      double[] cohort = baseline(r + 1, zero);
      Vectors.addScaled(-1, reference, cohort);
      store(cohort, Block.COHORT, Block.COHORT_BY_COVARIATE, r, beta);
      double[] centre = data.covariateMeans[r + 1];
      double[] baseline = baseline(r + 1, centre);
      for (int t = layout.start(r); t < data.periods; t++) {
        double[] period = new double[data.periods];
        period[t] = 1;
        double[] effect = new double[d + 1];
        add(1, own[r + 1].fit(period), centre, effect);
        Vectors.addScaled(-1, baseline, effect);
        Vectors.addScaled(-1, change(t, centre), effect);
        store(effect, Block.CELL, Block.CELL_BY_COVARIATE, layout.cell(r, t), beta);
      }
    }
    return beta;
  }

  /** The untreated change since the first period: its value at x, then its slopes. */
  private double[] change(int period, double[] x) {
    double[] change = new double[x.length + 1];
    for (int j = 1; j < data.periods; j++) {
      add(Helmert.weight(j, period) - Helmert.weight(j, 0), trends[j], x, change);
    }
    return change;
  }

  /** A group's fit in the first period: its value at x, then its slopes. */
  private double[] baseline(int group, double[] x) {
    int before = data.untreatedPeriods(group);
    double[] average = new double[data.periods];
    double[] baseline = new double[x.length + 1];
    for (int t = 0; t < before; t++) {
      average[t] = 1.0 / before;
      if (t > 0) {
        add(Helmert.weight(t, 0), trends[t], x, baseline);
      }
    }
    add(1, own[group].fit(average), x, baseline);
    return baseline;
  }

  private static void add(double weight, Line line, double[] x, double[] sum) {
    sum[0] += weight * line.at(x);
    for (int k = 0; k < x.length; k++) {
      sum[k + 1] += weight * line.slopes()[k];
    }
  }

  private void store(double[] function, Block levels, Block slopes, int index, double[] beta) {
    int d = data.covariates;
    beta[layout.offset(levels) + index] = function[0];
    System.arraycopy(function, 1, beta, layout.offset(slopes) + index * d, d);
  }

  /** A cell's effect sums its cohort's gaps from the controls, which are independent over j. */
  double[] cellCovariance(double errorVariance) {
    int cells = layout.cells();
    double[] covariance = new double[cells * cells];
    for (int j = 1; j < data.periods; j++) {
      Interrupts.check();
      double[] loadings = new double[data.periods];
      for (int t = j; t < data.periods; t++) {
        loadings[t] = Helmert.weight(j, t) - Helmert.weight(j, 0);
      }
      for (int r = 0; r < layout.cohorts() && layout.start(r) <= j; r++) {
        for (int s = 0; s < layout.cohorts() && layout.start(s) <= j; s++) {
          double gaps = controls[j].covariance(r + 1, s + 1);
          gaps += r == s ? 1.0 / data.sizes[r + 1] : 0;
          addBlock(r, s, errorVariance * gaps, loadings, covariance);
        }
      }
    }
    return covariance;
  }

  private void addBlock(int r, int s, double scale, double[] loadings, double[] covariance) {
    for (int u = layout.start(s); u < data.periods; u++) {
      int column = layout.cell(s, u) * layout.cells();
      for (int t = layout.start(r); loadings[u] != 0 && t < data.periods; t++) {
        covariance[column + layout.cell(r, t)] += scale * loadings[t] * loadings[u];
      }
    }
  }
}
