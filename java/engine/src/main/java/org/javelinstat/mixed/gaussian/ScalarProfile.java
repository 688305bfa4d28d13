package org.javelinstat.mixed.gaussian;

import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.optim.Minimum;

/**
 * {@link ProfiledDeviance} for one scalar term, in a few short loops that a fresh JVM compiles at
 * once. With v = θ², a level of size n whose products with [X y] are s takes v s s' / (1 + v n)
 * from their cross-products.
 */
final class ScalarProfile implements ProfiledCriterion {
  /** The decrease still promised at the root; a little below the general search's tolerance. */
  private static final double TOLERANCE = 1e-12;

  private static final int MOST_STEPS = 12;

  /** A variance this many standard errors from zero has no rival minimum on the boundary. */
  private static final double CLEAR = 1;

  private final PenalizedSystem system;
  private final int order;
  private final double[] pivotWeights;
  private final double[] factor;
  private final double[][] products;
  private final double[] solved;

  /** The first and expected second derivatives in v at the last value. */
  private double slope;

  private double information;

  /** For a criterion whose border has these weights on its log pivots. */
  ScalarProfile(PenalizedSystem system, double[] pivotWeights) {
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

  /**
   * Fisher scoring in v, with the information corrected by secants. A root that is not clear of
   * zero counts as not converged, and is left to the general search.
   */
  Minimum solve(double start) {
    double variance = start * start;
    double lastScoring = 0;
    double lastStep = 0;
    for (int steps = 1; steps <= MOST_STEPS && differentiate(variance); steps++) {
      double scoring = -slope / information;
      double gain = lastStep / (lastScoring - scoring);
      lastStep = Math.max(-variance, gain > 0.5 && gain < 4 ? gain * scoring : scoring);
      lastScoring = scoring;
      variance += lastStep;
      if (lastStep * lastStep * information < TOLERANCE) {
        boolean clear = variance * Math.sqrt(information / 2) > CLEAR;
        return new Minimum(new double[] {Math.sqrt(variance)}, Double.NaN, clear, steps);
      }
    }
    return new Minimum(new double[] {start}, Double.NaN, false, MOST_STEPS);
  }

  @Override
  public double value(double[] theta) {
    double variance = theta[0] * theta[0];
    if (!differentiate(variance)) {
      return Double.POSITIVE_INFINITY;
    }
    double value = pivotWeights[order - 1] * (1 + Math.log(2 * Math.PI * residualVariance()));
    for (double size : system.sumsOfSquares(0, 0)) {
      value += Math.log(1 + variance * size);
    }
    for (int j = 0; j < order - 1; j++) {
      value += 2 * pivotWeights[j] * Math.log(factor[j + j * order]);
    }
    return value;
  }

  @Override
  public void gradient(double[] theta, double[] gradient) {
    gradient[0] = 2 * theta[0] * slope;
  }

  @Override
  public double[] inverseHessianGuess(double[] theta) {
    // The information in θ vanishes at zero, though the curvature does not.
    double expected = differentiate(theta[0] * theta[0]) ? information : 0;
    return new double[] {
      expected > 0 ? 1 / (4 * theta[0] * theta[0] * expected + Math.sqrt(expected)) : 1
    };
  }

  @Override
  public double[] borderFactor() {
    return factor;
  }

  @Override
  public double residualVariance() {
    return factor[factor.length - 1] * factor[factor.length - 1] / pivotWeights[order - 1];
  }

  /** Factors the border at v, and sets the derivatives if it is positive definite. */
  private boolean differentiate(double variance) {
    double[] sizes = system.sumsOfSquares(0, 0);
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        factor[i + j * order] =
            system.borderProduct(i, j) - explained(variance, sizes, products[i], products[j]);
      }
    }
    if (!DenseCholesky.factor(factor, order)) {
      return false;
    }
    slope = 0;
    information = 0;
    for (int level = 0; level < sizes.length; level++) {
      double shrinkage = 1 / (1 + variance * sizes[level]);
      slope += shrinkage * (sizes[level] - shrinkage * weightedLength(level));
      information += sizes[level] * shrinkage * sizes[level] * shrinkage;
    }
    return true;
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
