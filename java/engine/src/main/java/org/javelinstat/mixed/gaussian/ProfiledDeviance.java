package org.javelinstat.mixed.gaussian;

import java.util.Arrays;
import java.util.Optional;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.VarianceSearch;
import org.javelinstat.optim.Minimum;

/**
 * The criterion with β and σ profiled out, as a function of θ (Bates et al. 2015, J. Stat. Softw.
 * 67(1)). With L the factor of the system bordered by [X y], and r its last diagonal entry:
 *
 * <pre>
 * ML:   2 log |L_Z| + n (1 + log(2π r² / n))
 * REML: 2 log |L_Z| + 2 log |L_X| + m (1 + log(2π r² / m)),   m = n − p
 * </pre>
 *
 * <p>If σ is held, the last term is m log(2π σ²) + r² / σ², with m = n under ML.
 */
final class ProfiledDeviance implements ProfiledCriterion {
  /** r² is a difference; below this share of the response's squares it has too few digits left. */
  private static final double LEAST_RESIDUAL_SHARE = 1e-12;

  /** With fewer effects, the average information costs more than the steps that it saves. */
  private static final int MANY_EFFECTS = 200;

  /**
   * It vanishes at a boundary, unlike the curvature, so below this share of the guess it is not
   * used.
   */
  private static final double LEAST_INFORMATION = 0.1;

  private final RandomEffects effects;
  private final PenalizedSystem system;
  private final int fixedCount;
  private final int determinantColumns;
  private final double observations;
  private final double residualDegrees;
  private final double[] pivotWeights;
  private final double[][] lambda;
  private final double[][] lambdaGradient;
  private double[] factoredAt = new double[0];
  private double value;

  /** σ², or NaN while it is profiled out. */
  private double heldVariance = Double.NaN;

  private PooledLevels pooled = PooledLevels.NONE;

  /** The same criterion in short, if there is just one scalar term, or else null. */
  private ScalarProfile scalar;

  ProfiledDeviance(
      RandomEffects effects,
      PenalizedSystem system,
      int fixedCount,
      double observations,
      boolean reml) {
    this.effects = effects;
    this.system = system;
    this.fixedCount = fixedCount;
    this.observations = observations;
    determinantColumns = reml ? fixedCount : 0;
    residualDegrees = observations - determinantColumns;
    pivotWeights = system.pivotWeights(reml ? 1 : 0);
    pivotWeights[pivotWeights.length - 1] = residualDegrees;
    lambda = effects.newFactors();
    lambdaGradient = effects.newFactors();
    scalar =
        lambda.length == 1 && lambda[0].length == 1
            ? new ScalarProfile(
                system, Arrays.copyOfRange(pivotWeights, effects.size(), pivotWeights.length))
            : null;
    forget();
  }

  /** Lets each level of the first term stand for so many more. */
  void pool(double[] extra) {
    pooled = new PooledLevels(system.sumsOfSquares(0, 0), extra);
    scalar = null;
    forget();
  }

  /** Holds σ at a value, or profiles it out again if that is NaN. */
  void hold(double sigma) {
    heldVariance = sigma * sigma;
    forget();
  }

  boolean isHeld() {
    return !Double.isNaN(heldVariance);
  }

  /** Drops the last factor, because the cross-products have changed. */
  void forget() {
    factoredAt = new double[effects.parameterCount()];
    value = Double.NaN;
  }

  @Override
  public double value(double[] theta) {
    if (Double.isNaN(value) || !Arrays.equals(theta, factoredAt)) {
      System.arraycopy(theta, 0, factoredAt, 0, factoredAt.length);
      value = Double.NaN;
      effects.factors(theta, lambda);
      value =
          system.factor(lambda)
              ? system.logDeterminant(determinantColumns)
                  + pooled.logDeterminant(lambda)
                  + standardSquares()
                  + residualDegrees * Math.log(2 * Math.PI * residualVariance())
              : Double.POSITIVE_INFINITY;
    }
    return value;
  }

  @Override
  public double[] borderFactor() {
    return system.borderFactor(fixedCount + 1);
  }

  @Override
  public double residualVariance() {
    double r = system.borderFactor(fixedCount, fixedCount);
    return isHeld() ? heldVariance : r * r / residualDegrees;
  }

  /** r² / σ², which is also the criterion's slope in log r². */
  private double standardSquares() {
    double r = system.borderFactor(fixedCount, fixedCount);
    return isHeld() ? r * r / heldVariance : residualDegrees;
  }

  /** Whether a residual variance stands clear of rounding. */
  boolean resolves(double variance) {
    return variance * residualDegrees
        > LEAST_RESIDUAL_SHARE * system.borderProduct(fixedCount, fixedCount);
  }

  /** The divisor of the penalised sum of squares: n under ML, and n − p under REML. */
  double residualDegrees() {
    return residualDegrees;
  }

  /** Each term's Λ at the last θ. */
  double[][] lambda() {
    return lambda;
  }

  @Override
  public void gradient(double[] theta, double[] gradient) {
    for (double[] block : lambdaGradient) {
      Arrays.fill(block, 0);
    }
    pivotWeights[pivotWeights.length - 1] = standardSquares();
    system.invert(pivotWeights);
    system.addGradient(lambda, lambdaGradient);
    pooled.addGradient(lambda, lambdaGradient);
    effects.pullBack(theta, lambdaGradient, gradient);
  }

  @Override
  public double[] inverseHessianGuess(double[] theta) {
    double[] inverse = effects.curvatures(theta, observations);
    pooled.addCurvature(theta, inverse);
    for (int m = 0; m < inverse.length; m++) {
      inverse[m] = 1 / inverse[m];
    }
    return Matrices.diagonal(inverse);
  }

  @Override
  public void improveMetric(double[] theta, double[] inverseHessian) {
    if (effects.size() < MANY_EFFECTS
        || !pooled.equals(PooledLevels.NONE)
        || !Double.isFinite(value(theta))) {
      return;
    }
    Optional<double[]> information =
        AverageInformation.at(theta, effects, system, fixedCount, residualVariance());
    if (information.isEmpty()) {
      return;
    }
    double[] excess = information.get().clone();
    Vectors.addScaled(
        -LEAST_INFORMATION, Matrices.diagonal(effects.curvatures(theta, observations)), excess);
    if (DenseCholesky.factor(excess, theta.length)) {
      double[] inverse = DenseCholesky.inverse(information.get(), theta.length).orElseThrow();
      System.arraycopy(inverse, 0, inverseHessian, 0, inverse.length);
    }
  }

  /** The quickest way to this criterion, which need not leave the system factored. */
  ProfiledCriterion quickest() {
    return scalar == null || isHeld() ? this : scalar;
  }

  /** The least criterion found from a start. */
  Minimum minimize(double[] start) {
    if (scalar == null) {
      return VarianceSearch.minimize(this, effects, start);
    }
    Minimum root = scalar.solve(start[0]);
    return root.converged() ? root : VarianceSearch.minimize(scalar, effects, root.point());
  }

  /** A start from the moments of a one-way analysis of variance on each random column alone. */
  double[] momentStart() {
    double total = system.borderProduct(fixedCount, fixedCount);
    double[][] roots = effects.newFactors();
    double explained = 0;
    for (int t = 0; t < roots.length; t++) {
      int k = effects.terms().get(t).width();
      for (int a = 0; a < k; a++) {
        double[] sizes = system.sumsOfSquares(t, a);
        double[] products = system.borderProducts(t, a, fixedCount);
        double between = 0;
        for (int level = 0; level < sizes.length; level++) {
          between += sizes[level] > 0 ? products[level] * products[level] / sizes[level] : 0;
        }
        double within = (total - between) / Math.max(1, observations - sizes.length);
        // Half a standard error of a level's mean keeps the start clear of the stationary zero.
        double least = 0.25 * within * sizes.length;
        roots[t][a + a * k] = Math.max(least, between - sizes.length * within) / observations;
        explained += roots[t][a + a * k];
      }
    }
    // Nested terms each claim the same variance, so their sum can pass the total.
    double share = explained / (total / observations);
    double residual =
        total
            / observations
            * (share < 1 && roots.length == 1 ? 1 - share : Math.max(0.25, 1 - share));
    for (double[] root : roots) {
      for (int e = 0; e < root.length; e++) {
        root[e] = Math.sqrt(root[e] / (isHeld() ? heldVariance : residual));
      }
    }
    return effects.parameters(roots);
  }
}
