package org.javelinstat.mixed.gaussian;

import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.mixed.PenalizedSystem;

/**
 * The root of the criterion's slope for one scalar term, which leaves the general search only to
 * confirm it. With v = θ², a level of size n whose products with [X y] are s takes v s s' / (1 + v
 * n) from their cross-products, so an evaluation is one short loop.
 */
final class ScalarStart {
  /** The decrease still promised at the root; a little below the general search's tolerance. */
  private static final double TOLERANCE = 1e-13;

  private static final int MOST_STEPS = 12;

  private final PenalizedSystem system;
  private final int order;
  private final double[] pivotWeights;
  private final double[] factor;
  private final double[][] products;
  private final double[] solved;

  /** The expected second derivative in v at the last slope. */
  private double information;

  /** For a criterion whose border has these weights on its log pivots. */
  ScalarStart(PenalizedSystem system, double[] pivotWeights) {
    this.system = system;
    this.pivotWeights = pivotWeights;
    order = pivotWeights.length;
    factor = new double[order * order];
    solved = new double[order];
    products = new double[order][];
    for (int j = 0; j < order; j++) {
      products[j] = system.borderProducts(0, 0, j);
    }
  }

  /** Fisher scoring in v from a rough θ, with the information corrected by secants. */
  double refine(double theta) {
    double variance = theta * theta;
    double lastScoring = 0;
    double lastStep = 0;
    for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
      double scoring = -slope(variance) / information;
      if (!Double.isFinite(scoring)) {
        return theta;
      }
      double gain = lastStep / (lastScoring - scoring);
      lastStep = Math.max(-variance, gain > 0.5 && gain < 4 ? gain * scoring : scoring);
      lastScoring = scoring;
      variance += lastStep;
      if (lastStep * lastStep * information < TOLERANCE) {
        break;
      }
    }
    return Math.sqrt(variance);
  }

  private double slope(double variance) {
    double[] sizes = system.sumsOfSquares(0, 0);
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        factor[i + j * order] =
            system.borderProduct(i, j) - explained(variance, sizes, products[i], products[j]);
      }
    }
    if (!DenseCholesky.factor(factor, order)) {
      return Double.NaN;
    }
    double slope = 0;
    information = 0;
    for (int level = 0; level < sizes.length; level++) {
      double shrinkage = 1 / (1 + variance * sizes[level]);
      slope += shrinkage * (sizes[level] - shrinkage * weightedLength(level));
      information += sizes[level] * shrinkage * sizes[level] * shrinkage;
    }
    return slope;
  }

  private static double explained(double variance, double[] sizes, double[] left, double[] right) {
    double sum = 0;
    for (int level = 0; level < sizes.length; level++) {
      sum += left[level] * right[level] / (1 + variance * sizes[level]);
    }
    return variance * sum;
  }

  /** Σ c (L⁻¹ s)² for one level. */
  private double weightedLength(int level) {
    double sum = 0;
    for (int i = 0; i < order; i++) {
      double x = products[i][level];
      for (int j = 0; j < i; j++) {
        x -= factor[i + j * order] * solved[j];
      }
      solved[i] = x / factor[i + i * order];
      sum += pivotWeights[i] * solved[i] * solved[i];
    }
    return sum;
  }
}
