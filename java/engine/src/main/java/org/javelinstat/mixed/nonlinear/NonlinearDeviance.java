package org.javelinstat.mixed.nonlinear;

import java.util.Arrays;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.ConditionalModes;
import org.javelinstat.mixed.EffectProducts;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.VarianceSearch;
import org.javelinstat.mixed.nonlinear.PenalizedCurves.Point;

/**
 * The Laplace criterion 2 log |L| + n (1 + log(2π ρ / n)), with L from the model linearised at the
 * modes (Pinheiro and Bates 1995, J. Comput. Graph. Stat. 4(1)). Its argument is θ and then β, or θ
 * alone when β is found with the modes.
 */
final class NonlinearDeviance implements VarianceSearch.Deviance {
  private final ParameterDesign design;
  private final Derivatives derivatives;
  private final RandomEffects effects;
  private final EffectProducts products;
  private final PenalizedCurves curves;
  private final double[][] lambda;

  /** The coefficients at the last point that the search took up, from which the modes start. */
  private double[] anchor;

  /** The modes at the last argument, or null if there are none. */
  private Point point;

  NonlinearDeviance(
      ParameterDesign design,
      Derivatives derivatives,
      double[] response,
      double[] coefficients,
      boolean profileFixed) {
    this.design = design;
    this.derivatives = derivatives;
    effects = design.effects();
    products = new EffectProducts(effects);
    lambda = effects.newFactors();
    curves = new PenalizedCurves(design, derivatives, response, lambda, profileFixed);
    anchor = coefficients;
  }

  @Override
  public double value(double[] x) {
    effects.factors(x, lambda);
    int count = effects.parameterCount();
    double[] start = anchor.clone();
    System.arraycopy(x, count, start, effects.size(), x.length - count);
    point = curves.minimize(start);
    if (point == null) {
      start = start.clone();
      Arrays.fill(start, 0, effects.size(), 0);
      point = curves.minimize(start);
    }
    return point == null
        ? Double.POSITIVE_INFINITY
        : curves.system().logDeterminant(0)
            + design.observations() * (1 + Math.log(2 * Math.PI * variance()));
  }

  @Override
  public double rounding(double value) {
    return 1e-11 * design.observations();
  }

  /** The determinant depends on the modes, whose movement one adjoint solve accounts for. */
  @Override
  public void gradient(double[] x, double[] gradient) {
    anchor = point.coefficients();
    PenalizedSystem system = curves.system();
    double[][] lambdaGradient = effects.newFactors();
    system.invert(system.pivotWeights(0));
    system.addGradient(lambda, lambdaGradient);

    double[] slopes = determinantSlopes(curves.refreshCurvature(point));
    double[] adjoint = curves.solve(point, curves.project(slopes));
    Vectors.addScaled(-1, curves.curve(point, curves.expand(adjoint)), slopes);
    Vectors.addScaled(-2 / variance(), point.scores(), slopes);

    products.sumByLevel(new double[][] {slopes});
    products.addGradient(point.coefficients(), lambdaGradient);
    products.sumByLevel(new double[][] {point.scores()});
    products.addGradient(adjoint, lambdaGradient);
    effects.pullBack(x, lambdaGradient, gradient);
    for (int m = effects.parameterCount(); m < x.length; m++) {
      gradient[m] = Vectors.dot(design.fixed().columns()[m - effects.parameterCount()], slopes);
    }
  }

  /**
   * The derivatives of 2 log |L| in φ. Each is a row's weight times the change in its leverage,
   * which is quadratic in the gradient, so that a central difference of any length is exact.
   */
  private double[] determinantSlopes(double[][] second) {
    int n = design.weights().length;
    double[] slopes = new double[point.parameters().length];
    for (int j = 0; j < second.length; j++) {
      double step = derivatives.scale(j);
      double[] above = leverages(step, second[j]);
      double[] below = leverages(-step, second[j]);
      for (int i = 0; i < n; i++) {
        slopes[i + j * n] = design.weights()[i] * (above[i] - below[i]) / (2 * step);
      }
    }
    return slopes;
  }

  private double[] leverages(double step, double[] change) {
    double[] moved = point.value().gradient().clone();
    Vectors.addScaled(step, change, moved);
    double[] leverages = new double[design.weights().length];
    double[][] noBorder = new double[design.fixed().rank()][leverages.length];
    curves
        .system()
        .addLeverages(design.linearTerms(moved), noBorder, lambda, (first, second) -> leverages);
    return leverages;
  }

  @Override
  public double[] inverseHessianGuess(double[] x) {
    int count = effects.parameterCount();
    int p = x.length - count;
    double[] curvatures = effects.curvatures(x, design.observations());
    double[] guess = new double[x.length * x.length];
    for (int m = 0; m < count; m++) {
      guess[m + m * x.length] = 1 / curvatures[m];
    }
    if (p > 0 && Double.isFinite(value(x))) {
      double[] covariance = covariance();
      for (int e = 0; e < covariance.length; e++) {
        guess[count + e % p + (count + e / p) * x.length] = covariance[e] / 2;
      }
    }
    return guess;
  }

  /** The modes at the last argument. */
  Point point() {
    return point;
  }

  /** σ² at the last argument. */
  double variance() {
    return point.squares() / design.observations();
  }

  /** σ² (R_X' R_X)⁻¹ on the scaled columns, at the last argument; NaN if R_X is singular. */
  double[] covariance() {
    int p = design.fixed().rank();
    PenalizedSystem bordered = design.newSystem(p);
    if (!curves.factor(point, bordered, design.fixed().columns())) {
      return Vectors.filled(p * p, Double.NaN);
    }
    double[] covariance = DenseCholesky.inverseFromFactor(bordered.borderFactor(p), p);
    Vectors.setScaled(variance(), covariance, covariance);
    return covariance;
  }

  /** The random effects at the last argument, which is x, with the means as the predictor. */
  ConditionalModes modes(double[] x) {
    return ConditionalModes.of(
        effects, curves.system(), x, point.scores(), point.value().means(), variance());
  }
}
