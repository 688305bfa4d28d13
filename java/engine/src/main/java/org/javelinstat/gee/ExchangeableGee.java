package org.javelinstat.gee;

import java.util.Arrays;
import org.javelinstat.family.Link;
import org.javelinstat.family.VarianceFunction;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;

/**
 * GEE with an exchangeable working correlation ρ (Liang and Zeger 1986), on cells of observations
 * that share a cluster and their predictors; a single row is a cell of one. With Pearson residuals
 * r, the scale is Σ r² / N and ρ is the mean of r r' over pairs within clusters, over the scale.
 *
 * <p>A cluster of n has R⁻¹ ∝ I − c 11', with c = ρ / (1 + (n − 1) ρ), so a step costs one pass
 * over the cells. An instance serves one thread.
 */
public final class ExchangeableGee {
  /** The iteration stops when no coefficient moves by more than this share of a residual. */
  private static final double TOLERANCE = 1e-9;

  private static final int MOST_STEPS = 100;

  private final ColumnBasis basis;
  private final int p;
  private final int[] cluster;
  private final double[] counts;
  private final double[] sizes;

  /** Each cluster's cells as a chain, which ends at −1. */
  private final int[] firstCell;

  private final int[] nextCell;
  private final Link link;
  private final VarianceFunction variance;

  /** For each cell: dμ/dη over the standard deviation, and the sum of its Pearson residuals. */
  private final double[] slopes;

  private final double[] residuals;

  /** For each cluster: the sum of its Pearson residuals, and of its standardised derivatives. */
  private final double[] clusterResiduals;

  private final double[][] clusterSlopes;
  private final double[][] scores;
  private final double[] information;
  private double scale;
  private double correlation;

  /**
   * A model for cells with the given design columns, clusters (from zero) and sizes. The columns
   * must be linearly independent.
   */
  public ExchangeableGee(
      double[][] columns,
      int[] cluster,
      int clusters,
      double[] counts,
      Link link,
      VarianceFunction variance) {
    basis = ColumnBasis.orthogonal(columns, counts, Vectors.sum(counts));
    p = columns.length;
    if (basis.rank() < p) {
      throw new IllegalArgumentException("The design's columns are linearly dependent.");
    }
    this.cluster = cluster;
    this.counts = counts;
    this.link = link;
    this.variance = variance;
    sizes = new double[clusters];
    firstCell = new int[clusters];
    nextCell = new int[cluster.length];
    Arrays.fill(firstCell, -1);
    for (int i = 0; i < cluster.length; i++) {
      nextCell[i] = firstCell[cluster[i]];
      firstCell[cluster[i]] = i;
      sizes[cluster[i]] += counts[i];
    }
    slopes = new double[counts.length];
    residuals = new double[counts.length];
    clusterResiduals = new double[clusters];
    clusterSlopes = new double[clusters][p];
    scores = new double[clusters][p];
    information = new double[p * p];
  }

  /** Fits each cell's mean and its sum of squares about that mean. */
  public GeeFit fit(double[] means, double[] withinSquares) {
    return fit(means, withinSquares, Sandwich.PLAIN);
  }

  /** The same fit, with the chosen covariance. */
  public GeeFit fit(double[] means, double[] withinSquares, Sandwich kind) {
    double[] beta = start(means);
    // The plain GLM comes first, as ρ means little until the residuals are centred.
    boolean converged =
        iterate(beta, means, withinSquares, false) && iterate(beta, means, withinSquares, true);
    if (kind != Sandwich.PLAIN) {
      correctScores(kind);
    }
    return new GeeFit(
        basis.toOriginal(beta),
        basis.covarianceToOriginal(sandwich()),
        correlation,
        scale,
        converged);
  }

  /** The coefficients that give every cell the overall mean. */
  private double[] start(double[] means) {
    double total = Vectors.sum(counts);
    double eta = link.predictor(Vectors.dot(counts, means) / total);
    double[] beta = new double[p];
    for (int j = 0; j < p; j++) {
      beta[j] = eta * Vectors.dot(counts, basis.columns()[j]) / total;
    }
    return beta;
  }

  private boolean iterate(
      double[] beta, double[] means, double[] withinSquares, boolean correlated) {
    double[] step = new double[p];
    for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
      Interrupts.check();
      standardise(beta, means, withinSquares);
      correlation = correlated ? correlation : 0;
      formEquations();
      Arrays.fill(step, 0);
      for (double[] score : scores) {
        Vectors.addScaled(1, score, step);
      }
      double[] factor = information.clone();
      if (!DenseCholesky.factor(factor, p)) {
        return false;
      }
      DenseCholesky.solve(factor, p, step);
      Vectors.addScaled(1, step, beta);
      double unit = variance == VarianceFunction.CONSTANT ? scale : 1;
      if (Vectors.dot(step, step) <= TOLERANCE * TOLERANCE * unit) {
        return true;
      }
    }
    return false;
  }

  /** The Pearson residuals at β, and the scale and correlation that they give. */
  private void standardise(double[] beta, double[] means, double[] withinSquares) {
    Arrays.fill(clusterResiduals, 0);
    double squares = 0;
    for (int i = 0; i < counts.length; i++) {
      double eta = 0;
      for (int j = 0; j < p; j++) {
        eta += basis.columns()[j][i] * beta[j];
      }
      double mean = link.mean(eta);
      double precision = 1 / Math.sqrt(variance.at(mean));
      double residual = counts[i] > 0 ? (means[i] - mean) * precision : 0;
      slopes[i] = link.slope(eta, mean) * precision;
      residuals[i] = counts[i] * residual;
      clusterResiduals[cluster[i]] += residuals[i];
      squares += residuals[i] * residual + withinSquares[i] * precision * precision;
    }
    double observations = Vectors.sum(sizes);
    double pairs = Vectors.dot(sizes, sizes) - observations;
    scale = squares / observations;
    correlation =
        pairs > 0
            ? (Vectors.dot(clusterResiduals, clusterResiduals) - squares) / (scale * pairs)
            : 0;
  }

  /** Each cluster's D' V⁻¹ (y − μ), and the sum of D' V⁻¹ D, up to a common factor. */
  private void formEquations() {
    double[][] x = basis.columns();
    Arrays.fill(information, 0);
    for (int k = 0; k < sizes.length; k++) {
      Arrays.fill(scores[k], 0);
      Arrays.fill(clusterSlopes[k], 0);
    }
    for (int i = 0; i < counts.length; i++) {
      for (int j = 0; j < p; j++) {
        double derivative = slopes[i] * x[j][i];
        scores[cluster[i]][j] += derivative * residuals[i];
        clusterSlopes[cluster[i]][j] += derivative * counts[i];
        for (int l = j; l < p; l++) {
          information[l + j * p] += counts[i] * derivative * slopes[i] * x[l][i];
        }
      }
    }
    for (int k = 0; k < sizes.length; k++) {
      double shrinkage = shrinkage(k);
      Vectors.addScaled(-shrinkage * clusterResiduals[k], clusterSlopes[k], scores[k]);
      for (int j = 0; j < p; j++) {
        for (int l = j; l < p; l++) {
          information[l + j * p] -= shrinkage * clusterSlopes[k][j] * clusterSlopes[k][l];
        }
      }
    }
  }

  private void correctScores(Sandwich kind) {
    double[] factor = information.clone();
    if (!DenseCholesky.factor(factor, p)) {
      return;
    }
    Sandwich.Correction correction = kind.correction(factor, basis);
    double[] own = new double[p * p];
    double[] row = new double[p];
    for (int k = 0; k < sizes.length; k++) {
      Interrupts.check();
      Arrays.fill(own, 0);
      for (int i = firstCell[k]; i >= 0; i = nextCell[i]) {
        for (int j = 0; j < p; j++) {
          row[j] = slopes[i] * basis.columns()[j][i];
        }
        addSquare(counts[i], row, own);
      }
      addSquare(-shrinkage(k), clusterSlopes[k], own);
      correction.apply(own, scores[k]);
    }
  }

  private double shrinkage(int k) {
    return correlation / (1 + (sizes[k] - 1) * correlation);
  }

  private void addSquare(double weight, double[] vector, double[] sum) {
    for (int j = 0; j < p; j++) {
      for (int l = 0; l < p; l++) {
        sum[l + j * p] += weight * vector[l] * vector[j];
      }
    }
  }

  private double[] sandwich() {
    double[] meat = new double[p * p];
    for (double[] score : scores) {
      addSquare(1, score, meat);
    }
    double[] bread =
        DenseCholesky.inverse(information, p).orElse(Vectors.filled(p * p, Double.NaN));
    return Matrices.sandwich(bread, meat, p, p);
  }
}
