package org.javelinstat.panel.fit;

/** A unit's sums, over its rows, of some whitened, centred columns times the whitened residual. */
final class UnitScores {
  private final Design design;
  private final int[] chosen;
  private final Surface fitted;
  private final double[] z;
  private final double[] runningSums;

  UnitScores(Design design, int[] chosen, double[] coefficients) {
    this.design = design;
    this.chosen = chosen;
    fitted = new Surface(design.data());
    for (int j = 0; j < chosen.length; j++) {
      fitted.add(design.columns()[chosen[j]], coefficients[j]);
    }
    z = new double[design.data().covariates];
    runningSums = new double[design.data().periods + 1];
  }

  void read(int unit, double[] score) {
    CohortMoments data = design.data();
    int g = data.group(unit);
    data.readCovariates(unit, z);
    for (int t = 0; t < data.periods; t++) {
      runningSums[t + 1] = runningSums[t] + data.response(unit, t) - fitted.at(g, t, z);
    }
    double total = runningSums[data.periods];
    double removed = (1 - design.betweenWeight()) * total / data.periods;
    for (int j = 0; j < chosen.length; j++) {
      Regressor column = design.columns()[chosen[j]];
      int k = column.covariate();
      double value = column.levels()[g] + (k == Regressor.NONE ? 0 : z[k]);
      double sum = runningSums[column.to()[g]] - runningSums[column.from()[g]];
      score[j] =
          value * (sum - removed * column.length(g))
              - design.betweenWeight() * column.mean() * total;
    }
  }
}
