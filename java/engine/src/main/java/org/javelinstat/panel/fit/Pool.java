package org.javelinstat.panel.fit;

import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Vectors;

/** The regression on the covariates, over the units of some groups, of any sum over periods. */
final class Pool {
  private final CohortMoments data;
  private final int d;
  private final int[] sizes;
  private final double[] centre;
  private final double[] factor;
  private int units;
  private int rank = 1;

  /** The function level + slopes . (x - centre). */
  record Line(double level, double[] slopes, double[] centre) {
    double at(double[] x) {
      return level + Vectors.dot(slopes, difference(x, centre));
    }
  }

  static Pool of(CohortMoments data, int group) {
    int[] sizes = new int[data.groups];
    sizes[group] = data.sizes[group];
    return new Pool(data, sizes);
  }

  /** The groups that are not yet treated in a period. */
  static Pool untreated(CohortMoments data, int period) {
    int[] sizes = new int[data.groups];
    for (int g = 0; g < sizes.length; g++) {
      sizes[g] = data.untreatedPeriods(g) > period ? data.sizes[g] : 0;
    }
    return new Pool(data, sizes);
  }

  private Pool(CohortMoments data, int[] sizes) {
    Interrupts.check();
    this.data = data;
    this.sizes = sizes;
    d = data.covariates;
    centre = new double[d];
    for (int g = 0; g < sizes.length; g++) {
      if (sizes[g] > 0) {
        // A running mean is exact for a covariate that the groups share.
        units += sizes[g];
        Vectors.addScaled((double) sizes[g] / units, offset(g), centre);
      }
    }
    factor = new double[d * d];
    for (int g = 0; g < sizes.length; g++) {
      if (sizes[g] > 0) {
        double[] weighted = new double[d];
        Vectors.setScaled(sizes[g], offset(g), weighted);
        Vectors.addScaled(1, data.scatter[g], factor);
        CohortMoments.addOuter(weighted, offset(g), factor);
      }
    }
    factorise();
  }

  /** Cholesky's method, in which an aliased covariate gets an infinite pivot, and so no slope. */
  private void factorise() {
    for (int j = 0; j < d; j++) {
      double size = factor[j + j * d];
      for (int k = 0; k < j; k++) {
        for (int i = j; i < d; i++) {
          factor[i + j * d] -= factor[j + k * d] * factor[i + k * d];
        }
      }
      boolean kept = rank < units && factor[j + j * d] > Selection.SINGULAR * size;
      double root = kept ? Math.sqrt(factor[j + j * d]) : Double.POSITIVE_INFINITY;
      for (int i = j + 1; i < d; i++) {
        factor[i + j * d] /= root;
      }
      factor[j + j * d] = root;
      rank += kept ? 1 : 0;
    }
  }

  /** The rank of the intercept and covariates. */
  int rank() {
    return rank;
  }

  Line fit(double[] contrast) {
    double[] slopes = products(contrast);
    DenseCholesky.solve(factor, d, slopes);
    return new Line(mean(contrast), slopes, centre);
  }

  /** By how much the fit's residual sum of squares is below that about the groups' own means. */
  double explained(double[] contrast) {
    double[] products = products(contrast);
    DenseCholesky.forward(factor, 0, d, products, 0);
    double explained = Vectors.dot(products, products);
    double mean = mean(contrast);
    for (int g = 0; g < sizes.length; g++) {
      double gap = Vectors.dot(contrast, data.responseMeans[g]) - mean;
      explained -= sizes[g] * gap * gap;
    }
    return explained;
  }

  /** The covariance of the fits at two groups' mean covariates, for errors of variance 1. */
  double covariance(int first, int second) {
    double[] solved = offset(first);
    DenseCholesky.solve(factor, d, solved);
    return 1.0 / units + Vectors.dot(solved, offset(second));
  }

  private double mean(double[] contrast) {
    double sum = 0;
    for (int g = 0; g < sizes.length; g++) {
      sum += sizes[g] * Vectors.dot(contrast, data.responseMeans[g]);
    }
    return sum / units;
  }

  private double[] products(double[] contrast) {
    double mean = mean(contrast);
    double[] sums = new double[d];
    for (int g = 0; g < sizes.length; g++) {
      if (sizes[g] == 0) {
        continue;
      }
      double gap = Vectors.dot(contrast, data.responseMeans[g]) - mean;
      Vectors.addScaled(sizes[g] * gap, offset(g), sums);
      for (int t = 0; t < contrast.length; t++) {
        for (int k = 0; contrast[t] != 0 && k < d; k++) {
          sums[k] += contrast[t] * data.products[g][k + t * d];
        }
      }
    }
    return sums;
  }

  private double[] offset(int group) {
    return difference(data.covariateMeans[group], centre);
  }

  private static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    Vectors.addScaled(-1, b, difference);
    return difference;
  }
}
