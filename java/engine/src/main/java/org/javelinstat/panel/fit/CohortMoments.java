package org.javelinstat.panel.fit;

import org.javelinstat.linalg.TooLargeException;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.panel.Panel;
import org.javelinstat.panel.PanelLayout;

/**
 * All that a fit needs of a panel. Group 0 is the never treated and group r + 1 is cohort r. Below,
 * z is a unit's covariates less their means in its group, and y is centred over the whole panel.
 */
final class CohortMoments {
  final Panel panel;
  final PanelLayout layout;
  final int units;
  final int periods;
  final int covariates;
  final int groups;
  final int[] sizes;

  /** The N by d matrix of z. */
  final double[] centred;

  /** Each group's mean covariates. */
  final double[][] covariateMeans;

  /** Each group's d by d sum of z z'. */
  final double[][] scatter;

  /** Each group's mean of y in each period. */
  final double[][] responseMeans;

  /** Each group's d by T sum of z y. */
  final double[][] products;

  final double grandMean;

  /** The sums of squares of y about its group's means, in unit means and about them. */
  double betweenSquares;

  double withinSquares;

  CohortMoments(Panel panel) {
    this.panel = panel;
    layout = panel.layout();
    units = panel.units();
    periods = panel.periods();
    covariates = panel.covariateCount();
    sizes = panel.groupSizes();
    groups = sizes.length;
    double cellPairs = (double) layout.cells() * layout.cells();
    double moments = (double) groups * covariates * (covariates + periods);
    TooLargeException.check("The model", cellPairs, Double.BYTES * (3 * cellPairs + moments));
    centred = panel.centredCovariates();
    covariateMeans = new double[groups][covariates];
    scatter = new double[groups][covariates * covariates];
    responseMeans = new double[groups][periods];
    products = new double[groups][covariates * periods];
    grandMean = Vectors.sum(panel.response()) / rows();
    for (int i = 0; i < units; i++) {
      addToMeans(i);
    }
    double[] z = new double[covariates];
    double[] y = new double[periods];
    for (int i = 0; i < units; i++) {
      addProducts(i, z, y);
    }
    double squares = totalSquares(1);
    for (double[] sums : scatter) {
      squares += Vectors.sum(sums);
    }
    if (!Double.isFinite(squares)) {
      throw new IllegalArgumentException(
          "`response` or `covs` holds values too large to square. Rescale them.");
    }
  }

  private void addToMeans(int unit) {
    int g = group(unit);
    for (int t = 0; t < periods; t++) {
      responseMeans[g][t] += response(unit, t) / sizes[g];
    }
    for (int k = 0; k < covariates; k++) {
      covariateMeans[g][k] = panel.covariates()[unit + k * units] - centred[unit + k * units];
    }
  }

  private void addProducts(int unit, double[] z, double[] y) {
    int g = group(unit);
    readCovariates(unit, z);
    for (int t = 0; t < periods; t++) {
      y[t] = response(unit, t) - responseMeans[g][t];
    }
    addOuter(z, z, scatter[g]);
    addOuter(z, y, products[g]);
    double mean = Vectors.sum(y) / periods;
    betweenSquares += periods * mean * mean;
    for (double value : y) {
      withinSquares += (value - mean) * (value - mean);
    }
  }

  /** Adds a b' to the matrix. */
  static void addOuter(double[] a, double[] b, double[] matrix) {
    for (int j = 0; j < b.length; j++) {
      for (int i = 0; i < a.length; i++) {
        matrix[i + j * a.length] += a[i] * b[j];
      }
    }
  }

  int rows() {
    return units * periods;
  }

  int group(int unit) {
    return panel.cohort()[unit] + 1;
  }

  double response(int unit, int period) {
    return panel.response()[unit * periods + period] - grandMean;
  }

  void readCovariates(int unit, double[] z) {
    for (int k = 0; k < covariates; k++) {
      z[k] = centred[unit + k * units];
    }
  }

  int untreatedPeriods(int group) {
    return group == 0 ? periods : layout.start(group - 1);
  }

  /** The sum of squares of y, with those of its unit means weighted. */
  double totalSquares(double betweenWeight) {
    return new Surface(this).residualSquares(0, betweenWeight);
  }
}
