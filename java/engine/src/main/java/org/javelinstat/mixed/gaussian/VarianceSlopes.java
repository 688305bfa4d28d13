package org.javelinstat.mixed.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.Columns;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.covariance.Covariance;

/**
 * Exact derivatives of log |H| + log |X' H⁻¹ X| and of C = (X' H⁻¹ X)⁻¹, where H = W⁻¹ + Z G Z', as
 * G moves along matrices E that span its structure. Each E is positive semidefinite, so that a
 * singular G can move along it too.
 */
final class VarianceSlopes {
  /** The derivatives divide by Λ, so G is lifted off the boundary by this share of its scale. */
  private static final double LIFT = 1e-10;

  /** A direction is new when earlier ones leave more than this share of its sum of squares. */
  private static final double INDEPENDENT = 1e-8;

  /** The derivatives in every direction at one G. */
  record Values(double[] determinant, double[][] covariance) {}

  /** E = B B' in one term, given the columns of B that are not zero. */
  private record Direction(int term, double[][] root) {}

  private final FittedSystem fitted;
  private final RandomEffects effects;
  private final PenalizedSystem system;
  private final List<Direction> directions = new ArrayList<>();
  private final double[][] base;
  private final double[][] lambda;

  /** For each column of X, its column of L⁻ᵀ: −Λ' Z' H⁻¹ X R over R, where R R' = C. */
  private final double[][] solutions;

  VarianceSlopes(FittedSystem fitted) {
    this.fitted = fitted;
    effects = fitted.effects();
    system = fitted.system();
    int p = fitted.fixed().rank();
    solutions = new double[p][effects.size() + p + 1];
    lambda = effects.newFactors();
    base = effects.newFactors();
    effects.factors(fitted.optimum(), lambda);
    for (int t = 0; t < base.length; t++) {
      int k = width(t);
      base[t] = outer(Matrices.columns(lambda[t], k), k);
      // The covariance of a level's own estimates sets the scale, even where G is zero.
      double[] scale = base[t].clone();
      double sampling = effects.terms().get(t).levels() / fitted.observations();
      Vectors.addScaled(sampling, Matrices.identity(k), scale);
      Vectors.addScaled(LIFT, scale, base[t]);
      addDirections(t, lowerFactor(scale, k));
    }
    // Rescales each E so that tr(H⁻¹ Z E Z') is 1 for each level.
    factor(0, 0);
    double[] traces = determinantSlopes(0);
    for (int i = 0; i < traces.length; i++) {
      for (double[] column : directions.get(i).root()) {
        Vectors.setScaled(traces[i] > 0 ? Math.sqrt(levels(i) / traces[i]) : 0, column, column);
      }
    }
  }

  /** The number of directions. */
  int count() {
    return directions.size();
  }

  /** The number of levels of a direction's term. */
  int levels(int direction) {
    return effects.terms().get(directions.get(direction).term()).levels();
  }

  /** The derivatives at the fit; to be asked before any others. */
  Values atFit() {
    return new Values(determinantSlopes(1), covarianceSlopes());
  }

  /** The derivatives after a step in one direction. */
  Values at(int direction, double step) {
    factor(direction, step);
    return new Values(determinantSlopes(1), covarianceSlopes());
  }

  /** Takes the scale's columns and their sums in pairs, each fitted to the term's structure. */
  private void addDirections(int term, double[] scale) {
    int k = width(term);
    Covariance structure = effects.terms().get(term).covariance();
    double[][] columns = Matrices.columns(scale, k);
    List<double[]> seen = new ArrayList<>();
    for (int pair = 0; pair < k * k && seen.size() < structure.count(); pair++) {
      double[] root = Arrays.copyOf(columns[pair % k], k * k);
      for (int i = 0; i < k && pair >= k; i++) {
        root[i] += columns[(pair + pair / k) % k][i];
      }
      structure.factor(structure.parameters(root), 0, root);
      List<double[]> kept = new ArrayList<>();
      for (double[] column : Matrices.columns(root, k)) {
        if (Vectors.dot(column, column) > 0) {
          kept.add(column);
        }
      }
      double[][] b = kept.toArray(new double[0][]);
      if (isNew(outer(solved(scale, b), k), seen)) {
        directions.add(new Direction(term, b));
      }
    }
  }

  /** Adds x to an orthonormal list, unless the list spans it already. */
  private static boolean isNew(double[] x, List<double[]> seen) {
    double size = Vectors.dot(x, x);
    for (double[] earlier : seen) {
      Vectors.addScaled(-Vectors.dot(earlier, x), earlier, x);
    }
    double left = Vectors.dot(x, x);
    if (!(left > INDEPENDENT * size)) {
      return false;
    }
    Vectors.setScaled(1 / Math.sqrt(left), x, x);
    seen.add(x);
    return true;
  }

  private void factor(int direction, double step) {
    Interrupts.check();
    fitted.deviance().forget();
    for (int t = 0; t < base.length; t++) {
      double[] g = base[t].clone();
      if (step > 0 && directions.get(direction).term() == t) {
        Vectors.addScaled(step, outer(directions.get(direction).root(), width(t)), g);
      }
      lambda[t] = lowerFactor(g, width(t));
    }
    if (!system.factor(lambda)) {
      throw tooLarge();
    }
  }

  /** tr(M E) for each E, where the gradient in Λ is 2 M Λ; X counts with the given weight. */
  private double[] determinantSlopes(double fixedWeight) {
    double[] weights = system.pivotWeights(fixedWeight);
    weights[weights.length - 1] = 0;
    system.invert(weights);
    double[][] gradient = effects.newFactors();
    system.addGradient(lambda, gradient);
    double[] slopes = new double[count()];
    for (int i = 0; i < slopes.length; i++) {
      int t = directions.get(i).term();
      double[][] root = directions.get(i).root();
      double[][] reduced = solved(lambda[t], root);
      for (int c = 0; c < root.length; c++) {
        double[] image = Matrices.multiply(gradient[t], reduced[c], width(t), width(t), 1);
        slopes[i] += Vectors.dot(root[c], image) / 2;
      }
    }
    return slopes;
  }

  /** C X' H⁻¹ Z E Z' H⁻¹ X C for each E. */
  private double[][] covarianceSlopes() {
    int p = solutions.length;
    int q = effects.size();
    double[] r = new double[p * p];
    for (int j = 0; j < p; j++) {
      Arrays.fill(solutions[j], 0);
      solutions[j][q + j] = 1;
      system.backward(solutions[j]);
      System.arraycopy(solutions[j], q, r, j * p, p);
    }
    double[][] slopes = new double[count()][];
    for (int i = 0; i < slopes.length; i++) {
      int t = directions.get(i).term();
      int[] places = effects.places(t);
      double[] gram = new double[p * p];
      for (double[] reduced : solved(lambda[t], directions.get(i).root())) {
        double[][] scores = new double[p][places.length];
        for (int j = 0; j < p; j++) {
          for (int a = 0; a < reduced.length; a++) {
            for (int level = 0; level < places.length; level++) {
              scores[j][level] += reduced[a] * solutions[j][places[level] + a];
            }
          }
        }
        Vectors.addScaled(1, Columns.gram(scores, Vectors.filled(places.length, 1)), gram);
      }
      slopes[i] = Matrices.sandwich(r, gram, p, p);
    }
    return slopes;
  }

  private int width(int term) {
    return effects.terms().get(term).width();
  }

  /** L⁻¹ B, given the columns of B. */
  private static double[][] solved(double[] lower, double[][] columns) {
    double[][] solved = new double[columns.length][];
    for (int c = 0; c < solved.length; c++) {
      solved[c] = columns[c].clone();
      DenseCholesky.forward(lower, 0, solved[c].length, solved[c], 0);
    }
    return solved;
  }

  /** B B', given the columns of B. */
  private static double[] outer(double[][] columns, int k) {
    double[] product = new double[k * k];
    for (double[] column : columns) {
      for (int e = 0; e < product.length; e++) {
        product[e] += column[e % k] * column[e / k];
      }
    }
    return product;
  }

  /** Overwrites a matrix with its Cholesky factor, and returns it. */
  private static double[] lowerFactor(double[] a, int k) {
    if (!DenseCholesky.factor(a, k)) {
      throw tooLarge();
    }
    for (int j = 1; j < k; j++) {
      Arrays.fill(a, j * k, j * k + j, 0);
    }
    return a;
  }

  private static IllegalArgumentException tooLarge() {
    return new IllegalArgumentException(
        "The residual variance is too near zero, beside the others, for Kenward-Roger tests.");
  }
}
