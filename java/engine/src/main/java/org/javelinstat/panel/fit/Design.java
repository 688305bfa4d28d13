package org.javelinstat.panel.fit;

/**
 * A whitened, centred design B, known by its cross-products.
 *
 * @param betweenWeight rho squared, the weight that whitening leaves on unit means
 */
record Design(CohortMoments data, Regressor[] columns, double betweenWeight) {
  /** An entry of B'B, as parts within and between units that are each centred already. */
  double product(int i, int j) {
    Regressor a = columns[i];
    Regressor b = columns[j];
    boolean varying = a.covariate() != Regressor.NONE && b.covariate() != Regressor.NONE;
    int pair = a.covariate() + b.covariate() * data.covariates;
    double perPeriod = 1.0 / data.periods;
    double within = 0;
    double between = 0;
    for (int g = 0; g < data.groups; g++) {
      double shareA = a.length(g) * perPeriod;
      double shareB = b.length(g) * perPeriod;
      double levelA = a.levels()[g];
      double levelB = b.levels()[g];
      between += data.sizes[g] * (levelA * shareA - a.mean()) * (levelB * shareB - b.mean());
      if (shareA > 0 && shareB > 0) {
        int overlap = Math.min(a.to()[g], b.to()[g]) - Math.max(a.from()[g], b.from()[g]);
        double shared = Math.max(0, overlap) * data.periods - a.length(g) * b.length(g);
        double scatter = varying ? data.scatter[g][pair] : 0;
        within += (scatter + data.sizes[g] * levelA * levelB) * shared;
        between += scatter * shareA * shareB;
      }
    }
    return within * perPeriod + betweenWeight * data.periods * between;
  }

  /** The column's standard deviation, or 1 if it is constant. */
  double spread(int j) {
    double squares = product(j, j);
    return squares > 0 ? Math.sqrt(squares / (data.rows() - 1)) : 1;
  }

  /** The effect in each treated cell of one unit of a column's coefficient. */
  double[] cellLoadings(int j) {
    double[] loadings = new double[data.layout.cells()];
    Regressor column = columns[j];
    for (int g = 1; column.treatment() && g < data.groups; g++) {
      for (int t = column.from()[g]; t < column.to()[g]; t++) {
        loadings[data.layout.cell(g - 1, t)] = 1;
      }
    }
    return loadings;
  }
}
