package org.javelinstat.panel.fit;

/** Fitted values, held as a level and slopes on z for each group and period. */
final class Surface {
  private final CohortMoments data;
  private final double[][] levels;

  /** For each group and covariate, the slope in each period; null where all are zero. */
  private final double[][][] slopes;

  private double mean;

  Surface(CohortMoments data) {
    this.data = data;
    levels = new double[data.groups][data.periods];
    slopes = new double[data.groups][data.covariates][];
  }

  /** Adds a multiple of the centred column. */
  void add(Regressor column, double coefficient) {
    mean += coefficient * column.mean();
    int k = column.covariate();
    for (int g = 0; g < data.groups; g++) {
      if (column.length(g) == 0) {
        continue;
      }
      raise(levels[g], column, g, coefficient * column.levels()[g]);
      if (k != Regressor.NONE) {
        if (slopes[g][k] == null) {
          slopes[g][k] = new double[data.periods];
        }
        raise(slopes[g][k], column, g, coefficient);
      }
    }
  }

  private static void raise(double[] values, Regressor column, int group, double by) {
    for (int t = column.from()[group]; by != 0 && t < column.to()[group]; t++) {
      values[t] += by;
    }
  }

  double at(int group, int period, double[] z) {
    double value = levels[group][period] - mean;
    for (int k = 0; k < z.length; k++) {
      value += slopes[group][k] == null ? 0 : slopes[group][k][period] * z[k];
    }
    return value;
  }

  /** The sum of squares of y less the surface and an intercept, with unit means weighted. */
  double residualSquares(double intercept, double betweenWeight) {
    double squares = data.withinSquares + betweenWeight * data.betweenSquares;
    double removed = (1 - betweenWeight) / data.periods;
    double[] row = new double[data.periods];
    for (int g = 0; g < data.groups; g++) {
      for (int t = 0; t < row.length; t++) {
        row[t] = data.responseMeans[g][t] - levels[g][t] + mean - intercept;
      }
      squares += data.sizes[g] * product(row, row, removed);
      for (int k = 0; k < data.covariates; k++) {
        if (slopes[g][k] != null) {
          squares += slopeSquares(g, k, row, removed);
        }
      }
    }
    return squares;
  }

  /** Covariate k's terms of b'Sb - 2 b'Z'y. */
  private double slopeSquares(int g, int k, double[] row, double removed) {
    int d = data.covariates;
    for (int t = 0; t < row.length; t++) {
      row[t] = -2 * data.products[g][k + t * d];
    }
    for (int l = 0; l <= k; l++) {
      double[] other = slopes[g][l];
      double scatter = (l == k ? 1 : 2) * data.scatter[g][l + k * d];
      for (int t = 0; other != null && t < row.length; t++) {
        row[t] += scatter * other[t];
      }
    }
    return product(slopes[g][k], row, removed);
  }

  private static double product(double[] a, double[] b, double removed) {
    double product = 0;
    double sumA = 0;
    double sumB = 0;
    for (int t = 0; t < a.length; t++) {
      product += a[t] * b[t];
      sumA += a[t];
      sumB += b[t];
    }
    return product - removed * sumA * sumB;
  }
}
