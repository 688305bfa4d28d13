package org.javelinstat.mixed.nonlinear;

import java.util.Arrays;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.EffectProducts;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.nonlinear.MeanFunction.Value;

/**
 * Minimises ρ = Σ w (y − f(φ))² + |u|², with φ = X β + Z Λ u, over u and perhaps β. The
 * coefficients are one vector: u by its places, then β on the scaled columns.
 */
final class PenalizedCurves {
  /** The determinant is not stationary in u, so the modes must be exact to near rounding. */
  private static final double TOLERANCE = 1e-21;

  /** Below this promised share of ρ, rounding hides whether a step helped. */
  private static final double NEGLIGIBLE = 1e-11;

  private static final int MOST_STEPS = 300;
  private static final int MOST_HALVINGS = 30;
  private static final int MOST_CONJUGATE_STEPS = 40;

  /**
   * The model at some coefficients.
   *
   * @param scores w (y − f) times the gradient: minus half the derivative of ρ in φ
   * @param squares ρ
   */
  record Point(
      double[] coefficients, double[] parameters, Value value, double[] scores, double squares) {}

  private final ParameterDesign design;
  private final Derivatives derivatives;
  private final double[] response;
  private final double[][] lambda;
  private final EffectProducts products;
  private final int effectCount;

  /** The columns of X whose coefficients are solved for: all or none. */
  private final double[][] free;

  private final PenalizedSystem system;

  /** The mean's second derivatives at some recent point, which serve for points near it. */
  private double[][] second = new double[0][];

  PenalizedCurves(
      ParameterDesign design,
      Derivatives derivatives,
      double[] response,
      double[][] lambda,
      boolean solveFixed) {
    this.design = design;
    this.derivatives = derivatives;
    this.response = response;
    this.lambda = lambda;
    products = new EffectProducts(design.effects());
    effectCount = design.effects().size();
    free = solveFixed ? design.fixed().columns() : new double[0][];
    system = design.newSystem(free.length);
  }

  /** The linearised system, factored at the last minimum. */
  PenalizedSystem system() {
    return system;
  }

  /** The minimum reached from a start by Newton steps, or null if there is none. */
  Point minimize(double[] start) {
    Point point = pointAt(start);
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && point != null && factor(point, system, free); step++) {
      Interrupts.check();
      double[] pull = project(point.scores());
      for (int j = 0; j < effectCount; j++) {
        pull[j] -= point.coefficients()[j];
      }
      double[] move = solve(point, pull);
      double promised = Vectors.dot(pull, move) / point.squares();
      if (promised < TOLERANCE || (promised < NEGLIGIBLE && promised >= previous)) {
        return point;
      }
      previous = promised;
      point = descend(point, move, promised);
    }
    return null;
  }

  private Point descend(Point from, double[] move, double promised) {
    double length = 1;
    for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
      double[] moved = from.coefficients().clone();
      for (int j = 0; j < move.length; j++) {
        moved[j] += length * move[j];
      }
      Point to = pointAt(moved);
      double enough = from.squares() * (1 - length * promised / 4);
      if (to != null && (promised < NEGLIGIBLE || to.squares() < enough)) {
        return to;
      }
    }
    return null;
  }

  /** Null where the model or its gradient is not finite. */
  private Point pointAt(double[] coefficients) {
    double[] parameters = expand(coefficients);
    Value value = derivatives.at(parameters);
    double[] u = Arrays.copyOf(coefficients, effectCount);
    double squares = Vectors.dot(u, u);
    double[] scores = new double[parameters.length];
    for (int i = 0; i < response.length; i++) {
      double residual = response[i] - value.means()[i];
      squares += design.weights()[i] * residual * residual;
      for (int e = i; e < scores.length; e += response.length) {
        scores[e] = design.weights()[i] * residual * value.gradient()[e];
      }
    }
    return Double.isFinite(squares + Vectors.sum(scores))
        ? new Point(coefficients, parameters, value, scores, squares)
        : null;
  }

  /** Factors the model linearised at a point, bordered by some columns of X. */
  boolean factor(Point point, PenalizedSystem target, double[][] border) {
    double[] gradient = point.value().gradient();
    target.assemble(
        design.linearTerms(gradient), design.linear(border, gradient), design.weights());
    return target.factor(lambda);
  }

  /** Takes the mean's second derivatives anew, and returns them. */
  double[][] refreshCurvature(Point point) {
    second = derivatives.second(point.parameters());
    return second;
  }

  /** Z Λ u, plus X β if the coefficients go on to β. */
  double[] expand(double[] coefficients) {
    double[][] x = design.fixed().columns();
    double[] parameters = new double[x[0].length];
    products.addTo(lambda, coefficients, new double[][] {parameters});
    for (int j = effectCount; j < coefficients.length; j++) {
      Vectors.addScaled(coefficients[j], x[j - effectCount], parameters);
    }
    return parameters;
  }

  /** The transpose of {@link #expand}, for the coefficients that are solved for. */
  double[] project(double[] values) {
    double[] projected = new double[effectCount + free.length];
    products.sumByLevel(new double[][] {values});
    products.project(lambda, projected);
    for (int j = 0; j < free.length; j++) {
      projected[effectCount + j] = Vectors.dot(free[j], values);
    }
    return projected;
  }

  /** M d, where M = w (f' f'ᵀ − (y − f) f'') is half the second derivative of ρ in a row's φ. */
  double[] curve(Point point, double[] direction) {
    int n = response.length;
    double[] gradient = point.value().gradient();
    double[] along = design.linear(new double[][] {direction}, gradient)[0];
    double[][] bends = design.linear(second, direction);
    double[] image = new double[direction.length];
    for (int j = 0; j < image.length / n; j++) {
      for (int i = 0; i < n; i++) {
        double bend = j < bends.length ? (response[i] - point.value().means()[i]) * bends[j][i] : 0;
        image[i + j * n] = design.weights()[i] * (gradient[i + j * n] * along[i] - bend);
      }
    }
    return image;
  }

  /**
   * Solves with half the Hessian of ρ, by conjugate gradients preconditioned with the linearised
   * system. Where the Hessian is not positive definite, it gives the Gauss-Newton solution.
   */
  double[] solve(Point point, double[] right) {
    double[] gaussNewton = precondition(right);
    double[] solution = new double[right.length];
    double[] residual = right.clone();
    double[] direction = gaussNewton.clone();
    double size = Vectors.dot(residual, direction);
    double small = 1e-14 * size;
    for (int step = 0; step < MOST_CONJUGATE_STEPS && size > small; step++) {
      double[] image = project(curve(point, expand(direction)));
      for (int j = 0; j < effectCount; j++) {
        image[j] += direction[j];
      }
      double curvature = Vectors.dot(direction, image);
      if (!(curvature > 0)) {
        return gaussNewton;
      }
      Vectors.addScaled(size / curvature, direction, solution);
      Vectors.addScaled(-size / curvature, image, residual);
      double[] next = precondition(residual);
      double nextSize = Vectors.dot(residual, next);
      Vectors.addScaled(nextSize / size, direction, next);
      direction = next;
      size = nextSize;
    }
    return solution;
  }

  private double[] precondition(double[] right) {
    double[] solution = right.clone();
    system.forward(solution);
    system.backward(solution);
    return solution;
  }
}
