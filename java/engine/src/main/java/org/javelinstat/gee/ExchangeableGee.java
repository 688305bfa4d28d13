package org.javelinstat.gee;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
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
 *
 * <p>With unequal clusters, ρ can pass 1 or fall below −1 / (n − 1). The equations are then still
 * unbiased, so they are solved, as geepack does. Only a corrected sandwich, whose leverages need a
 * positive definite information, fails.
 */
public final class ExchangeableGee {
  /** The iteration stops when no coefficient moves by more than this share of a residual. */
  private static final double TOLERANCE = 1e-9;

  /** The same for the plain GLM that comes first, whose error is then about the square of this. */
  private static final double CENTRED = 1e-2;

  private static final int MOST_STEPS = 100;

  private final ColumnBasis basis;
  private final int p;
  private final double[] counts;
  private final double[] sizes;
  private final double observations;

  /** The ordered pairs of observations that share a cluster. */
  private final double pairs;

  /** The basis's columns, with those of a cell adjacent. */
  private final double[] x;

  /** Each cluster's cells as a chain, which ends at −1. */
  private final int[] firstCell;

  private final int[] nextCell;
  private final Link link;
  private final VarianceFunction variance;

  /** For each cell: dμ/dη over the standard deviation, and the sum of its Pearson residuals. */
  private final double[] slopes;

  private final double[] residuals;

  /** For each cluster: the sum of its Pearson residuals, and its score. */
  private final double[] clusterResiduals;

  private final double[][] scores;

  /** The sum of one cluster's standardised derivatives. */
  private final double[] clusterSlope;

  /** The lower triangle of the information, and its Cholesky factor. */
  private final double[] information;

  private final double[] factor;
  private final double[] step;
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
    observations = Vectors.sum(counts);
    basis = ColumnBasis.orthogonal(columns, counts, observations);
    p = columns.length;
    if (basis.rank() < p) {
      throw new IllegalArgumentException("The design's columns are linearly dependent.");
    }
    this.counts = counts;
    this.link = link;
    this.variance = variance;
    sizes = new double[clusters];
    firstCell = new int[clusters];
    nextCell = new int[cluster.length];
    x = new double[Math.multiplyExact(cluster.length, p)];
    Arrays.fill(firstCell, -1);
    for (int i = 0; i < cluster.length; i++) {
      nextCell[i] = firstCell[cluster[i]];
      firstCell[cluster[i]] = i;
      sizes[cluster[i]] += counts[i];
      for (int j = 0; j < p; j++) {
        x[i * p + j] = basis.columns()[j][i];
      }
    }
    pairs = Vectors.dot(sizes, sizes) - observations;
    slopes = new double[counts.length];
    residuals = new double[counts.length];
    clusterResiduals = new double[clusters];
    clusterSlope = new double[p];
    scores = new double[clusters][p];
    information = new double[p * p];
    factor = new double[p * p];
    step = new double[p];
  }

  /** Fits each cell's mean and its sum of squares about that mean, with the chosen covariance. */
  public GeeFit fit(double[] means, double[] withinSquares, Sandwich kind) {
    double[] beta = start(means);
    // The plain GLM comes first, as ρ means little until the residuals are centred.
    boolean converged =
        iterate(beta, means, withinSquares, false) && iterate(beta, means, withinSquares, true);
    double[] covariance = basis.covarianceToOriginal(sandwich(kind));
    return new GeeFit(
        basis.toOriginal(beta),
        covariance,
        correlation,
        scale,
        converged && !Double.isNaN(covariance[0]));
  }

  /** The coefficients that give every cell the overall mean. */
  private double[] start(double[] means) {
    double eta = link.predictor(Vectors.dot(counts, means) / observations);
    double[] beta = new double[p];
    for (int j = 0; j < p; j++) {
      beta[j] = eta * Vectors.dot(counts, basis.columns()[j]) / observations;
    }
    return beta;
  }

  private boolean iterate(
      double[] beta, double[] means, double[] withinSquares, boolean correlated) {
    double tolerance = correlated ? TOLERANCE : CENTRED;
    for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
      Interrupts.check();
      standardise(beta, means, withinSquares);
      correlation = correlated ? correlation : 0;
      Arrays.fill(information, 0);
      Arrays.fill(step, 0);
      for (int k = 0; k < sizes.length; k++) {
        addCluster(k, information);
      }
      if (factorise()) {
        DenseCholesky.solve(factor, p, step);
      } else {
        double[] solved = Matrices.multiply(indefiniteInverse(), step, p, p, 1);
        if (Double.isNaN(solved[0])) {
          return false;
        }
        System.arraycopy(solved, 0, step, 0, p);
      }
      Vectors.addScaled(1, step, beta);
      double unit = variance == VarianceFunction.CONSTANT ? scale : 1;
      if (Vectors.dot(step, step) <= tolerance * tolerance * unit) {
        return true;
      }
    }
    return false;
  }

  private boolean factorise() {
    System.arraycopy(information, 0, factor, 0, factor.length);
    return DenseCholesky.factor(factor, p);
  }

  /** The inverse of an information that has no Cholesky factor, or NaN if it is singular. */
  private double[] indefiniteInverse() {
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(Matrices.columns(mirrored(information), p)))
            .getSolver();
    return solver.isNonSingular()
        ? Arrays.stream(solver.getInverse().getData()).flatMapToDouble(Arrays::stream).toArray()
        : Vectors.filled(p * p, Double.NaN);
  }

  /** The Pearson residuals at β, and the scale and correlation that they give. */
  private void standardise(double[] beta, double[] means, double[] withinSquares) {
    double squares = 0;
    double products = 0;
    for (int k = 0; k < sizes.length; k++) {
      double total = 0;
      for (int i = firstCell[k]; i >= 0; i = nextCell[i]) {
        squares += standardise(i, beta, means[i], withinSquares[i]);
        total += residuals[i];
      }
      clusterResiduals[k] = total;
      products += total * total;
    }
    scale = squares / observations;
    correlation = pairs > 0 ? (products - squares) / (scale * pairs) : 0;
  }

  /** Sets a cell's slope and residual, and returns the sum of its squared Pearson residuals. */
  private double standardise(int i, double[] beta, double observed, double within) {
    double eta = 0;
    for (int j = 0; j < p; j++) {
      eta += x[i * p + j] * beta[j];
    }
    double mean = link.mean(eta);
    double precision = 1 / Math.sqrt(variance.at(mean));
    double residual = counts[i] > 0 ? (observed - mean) * precision : 0;
    slopes[i] = link.slope(eta, mean) * precision;
    residuals[i] = counts[i] * residual;
    return residuals[i] * residual + within * precision * precision;
  }

  /**
   * Sets a cluster's score D' V⁻¹ (y − μ) and adds it to the step, and adds its D' V⁻¹ D to a lower
   * triangle. Both lack a common factor.
   */
  private void addCluster(int k, double[] triangle) {
    double shrinkage = correlation / (1 + (sizes[k] - 1) * correlation);
    for (int j = 0; j < p; j++) {
      double score = 0;
      double slope = 0;
      for (int i = firstCell[k]; i >= 0; i = nextCell[i]) {
        double derivative = slopes[i] * x[i * p + j];
        score += derivative * residuals[i];
        slope += derivative * counts[i];
      }
      clusterSlope[j] = slope;
      scores[k][j] = score - shrinkage * clusterResiduals[k] * slope;
      step[j] += scores[k][j];
    }
    for (int i = firstCell[k]; i >= 0; i = nextCell[i]) {
      addSquare(counts[i] * slopes[i] * slopes[i], x, i * p, triangle);
    }
    if (shrinkage != 0) {
      addSquare(-shrinkage, clusterSlope, 0, triangle);
    }
  }

  private void addSquare(double weight, double[] vector, int from, double[] triangle) {
    for (int j = 0; j < p; j++) {
      double multiplier = weight * vector[from + j];
      for (int l = j; l < p; l++) {
        triangle[l + j * p] += multiplier * vector[from + l];
      }
    }
  }

  private double[] mirrored(double[] triangle) {
    for (int j = 0; j < p; j++) {
      for (int l = j + 1; l < p; l++) {
        triangle[j + l * p] = triangle[l + j * p];
      }
    }
    return triangle;
  }

  private double[] sandwich(Sandwich kind) {
    boolean definite = factorise();
    if (kind != Sandwich.PLAIN) {
      if (!definite) {
        return Vectors.filled(p * p, Double.NaN);
      }
      correctScores(kind.correction(factor, basis));
    }
    double[] meat = new double[p * p];
    for (double[] score : scores) {
      addSquare(1, score, 0, meat);
    }
    double[] bread = definite ? DenseCholesky.inverseFromFactor(factor, p) : indefiniteInverse();
    return Matrices.sandwich(bread, mirrored(meat), p, p);
  }

  private void correctScores(Sandwich.Correction correction) {
    double[] own = new double[p * p];
    for (int k = 0; k < sizes.length; k++) {
      Interrupts.check();
      Arrays.fill(own, 0);
      addCluster(k, own);
      correction.apply(mirrored(own), scores[k]);
    }
  }
}
