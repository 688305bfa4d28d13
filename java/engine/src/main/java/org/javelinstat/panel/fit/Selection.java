package org.javelinstat.panel.fit;

import java.util.Arrays;
import java.util.Optional;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.TooLargeException;
import org.javelinstat.linalg.Vectors;

/** Least squares on some columns of a design, whose Gram matrix G is scaled to a unit diagonal. */
final class Selection {
  /** A scaled Gram matrix with an eigenvalue below this is singular. */
  static final double SINGULAR = 1e-10;

  private final Design design;
  private final int[] chosen;
  private final int size;
  private final double[] norms;
  private final double[] gram;

  Selection(Design design, int[] chosen) {
    this.design = design;
    this.chosen = chosen;
    size = chosen.length;
    TooLargeException.check("The model", size * (size + 1.0), 3.0 * Double.BYTES * size * size);
    norms = new double[size];
    for (int j = 0; j < size; j++) {
      norms[j] = design.spread(chosen[j]) * Math.sqrt(design.data().rows() - 1);
    }
    gram = new double[size * size];
    for (int j = 0; j < size; j++) {
      Interrupts.check();
      for (int i = j; i < size; i++) {
        gram[i + j * size] = design.product(chosen[i], chosen[j]) / (norms[i] * norms[j]);
      }
    }
  }

  static Selection all(Design design) {
    int[] chosen = new int[design.columns().length];
    for (int j = 0; j < chosen.length; j++) {
      chosen[j] = j;
    }
    return new Selection(design, chosen);
  }

  static Selection nonzero(Design design, double[] theta) {
    int[] chosen = new int[theta.length];
    int count = 0;
    for (int j = 0; j < theta.length; j++) {
      if (theta[j] != 0) {
        chosen[count++] = j;
      }
    }
    return new Selection(design, Arrays.copyOf(chosen, count));
  }

  boolean singular() {
    return factor(-SINGULAR).isEmpty();
  }

  private Optional<double[]> factor(double shift) {
    double[] factor = gram.clone();
    for (int j = 0; j < size; j++) {
      factor[j + j * size] += shift;
    }
    return DenseCholesky.factor(factor, size) ? Optional.of(factor) : Optional.empty();
  }

  /** The coefficients under a ridge penalty on the columns scaled to unit variance. */
  double[] coefficients(double ridge) {
    Optional<double[]> factor = factor(ridge / (design.data().rows() - 1));
    if (factor.isEmpty()) {
      throw new IllegalArgumentException(
          "The design is rank deficient, and the ridge is too small to mend it. Use fewer `covs`.");
    }
    return solve(factor.get());
  }

  private double[] solve(double[] factor) {
    Gradient gradient = new MomentGradient(design);
    double[] theta = new double[size];
    for (int j = 0; j < size; j++) {
      theta[j] = gradient.at(chosen[j]) / norms[j];
    }
    DenseCholesky.solve(factor, size, theta);
    for (int j = 0; j < size; j++) {
      theta[j] /= norms[j];
    }
    return theta;
  }

  /** P G⁻¹ P' times the error variance, where P turns coefficients into cell effects. */
  double[] cellCovariance(double errorVariance) {
    double[] factor = factor(0).orElseThrow();
    double[][] rows = scaledLoadings();
    double[] covariance = new double[rows.length * rows.length];
    for (int k = 0; k < rows.length; k++) {
      Interrupts.check();
      DenseCholesky.forward(factor, 0, size, rows[k], 0);
      for (int l = 0; l <= k; l++) {
        covariance[l + k * rows.length] = errorVariance * Vectors.dot(rows[k], rows[l]);
        covariance[k + l * rows.length] = covariance[l + k * rows.length];
      }
    }
    return covariance;
  }

  /** N / (N - 1) P G⁻¹ (sum of h h') G⁻¹ P', for each unit's score h (Liang and Zeger 1986). */
  double[] clusteredCellCovariance() {
    double[] factor = factor(0).orElseThrow();
    double[][] rows = scaledLoadings();
    for (double[] row : rows) {
      Interrupts.check();
      DenseCholesky.solve(factor, size, row);
    }
    CohortMoments data = design.data();
    UnitScores scores = new UnitScores(design, chosen, solve(factor));
    double correction = Math.sqrt(data.units / (data.units - 1.0));
    double[] score = new double[size];
    double[] influence = new double[rows.length];
    double[] covariance = new double[rows.length * rows.length];
    for (int i = 0; i < data.units; i++) {
      Interrupts.check();
      scores.read(i, score);
      for (int j = 0; j < size; j++) {
        score[j] /= norms[j];
      }
      for (int k = 0; k < rows.length; k++) {
        influence[k] = correction * Vectors.dot(rows[k], score);
      }
      CohortMoments.addOuter(influence, influence, covariance);
    }
    return covariance;
  }

  /** The rows of P, for the scaled columns. */
  private double[][] scaledLoadings() {
    double[][] rows = new double[design.data().layout.cells()][size];
    for (int j = 0; j < size; j++) {
      if (design.columns()[chosen[j]].treatment()) {
        double[] loadings = design.cellLoadings(chosen[j]);
        for (int k = 0; k < rows.length; k++) {
          rows[k][j] = loadings[k] / norms[j];
        }
      }
    }
    return rows;
  }
}
