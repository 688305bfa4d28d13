package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.PenalizedSystem;

/**
 * The Laplace deviance −2 log p(y | û) + |û|² + log |Λ' Z' C Z Λ + I| as a function of each term's
 * Λ and each predictor's fixed part, where C is the observed curvature or the Fisher weights.
 *
 * <p>Its exact gradient takes one solve. With g the scores, W the observed curvature and h the
 * rows' leverages, let k = h ∂C/∂η and v = (Λ' Z' W Z Λ + I)⁻¹ Λ' Z' k. Then the derivative in a
 * row's η, with the mode following, is −2 g + k − W Z Λ v. The right side of v also takes the
 * mode's own equation, 2 (u − Λ' Z' g). That is zero but for the rounding in g, which it so takes
 * out again; with a residual variance near zero, the rounding would be most of g.
 */
final class LaplaceLikelihood {
  /** The step in the shape, in which the kernel is differenced with the mode held still. */
  private static final double SHAPE_STEP = 1e-3;

  /**
   * The weights of the central differences over one step and over two. The normaliser's derivative
   * can cancel most of the kernel's, so two points would leave too few digits.
   */
  private static final double[] SHAPE_WEIGHTS = {8.0 / 12, -1.0 / 12};

  final ModeFinder finder;

  /** The rows' C and its derivatives. */
  final RowDerivatives weights;

  /** The system whose determinant counts. */
  final PenalizedSystem determinant;

  private final LaplaceDesign design;
  private final RowLikelihood likelihood;
  private final AdaptiveQuadrature quadrature;
  private final double[][][] leverages;
  private final PenalizedSystem.ByPair leverageOfPair;
  private final double[][] shift;
  private final double[] pivotWeights;
  private final double[] modeGradient;
  private final double[] adjoint;

  /** The border's columns that count in the determinant. */
  private int integrated;

  private RowDerivatives reshaped;

  /**
   * A workspace for one thread.
   *
   * @param fisher whether C is the Fisher weights, and differs from the observed curvature
   * @param points the quadrature points: 1 for Laplace, and 0 to find β with the modes as well
   */
  LaplaceLikelihood(LaplaceDesign design, RowLikelihood likelihood, boolean fisher, int points) {
    this.design = design;
    this.likelihood = likelihood;
    finder = new ModeFinder(design, likelihood, points == 0);
    weights = fisher ? new RowDerivatives(design) : finder.rows;
    determinant = fisher ? design.effects().newSystem(finder.border().length) : finder.system;
    quadrature = points > 1 ? new AdaptiveQuadrature(design, likelihood, finder, points) : null;
    int count = design.predictors().size();
    leverages = new double[count][count][];
    for (int r = 0; r < count; r++) {
      for (int s = r; s < count && design.isRandom(r); s++) {
        leverages[r][s] = design.isRandom(s) ? new double[design.rows()] : null;
        leverages[s][r] = leverages[r][s];
      }
    }
    leverageOfPair = (s, t) -> leverages[design.predictorOf(s)][design.predictorOf(t)];
    shift = design.newRowValues();
    pivotWeights = determinant.pivotWeights(0);
    modeGradient = new double[pivotWeights.length];
    adjoint = new double[pivotWeights.length];
  }

  /** With the observed curvature, and with the mean's β either a parameter or integrated out. */
  static LaplaceLikelihood observed(
      LaplaceDesign design, RowLikelihood rows, boolean integratesBeta) {
    LaplaceLikelihood likelihood =
        new LaplaceLikelihood(design, rows, false, integratesBeta ? 0 : 1);
    likelihood.integrated = likelihood.finder.border().length;
    Arrays.fill(likelihood.pivotWeights, 1);
    return likelihood;
  }

  /** The rows' own likelihood. */
  RowLikelihood rows() {
    return likelihood;
  }

  /** The deviance, or infinity where there is no mode. */
  double value(double[][] lambda, double[][] fixedParts) {
    double penalised = finder.find(lambda, fixedParts, ModeFinder.EXACT);
    if (!Double.isFinite(penalised)) {
      return penalised;
    }
    if (weights != finder.rows) {
      likelihood.evaluateExpected(finder.eta, weights);
      if (!finder.factor(determinant, weights, lambda)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double integrand =
        quadrature == null ? penalised : quadrature.value(lambda, fixedParts, determinant);
    return integrand
        + determinant.logDeterminant(integrated)
        + likelihood.normalizer(finder.eta).value;
  }

  /** Sets the derivatives of the last value in each row's fixed parts, and adds those in each Λ. */
  void gradient(
      double[][] lambda, double[][] fixedParts, double[][] rowGradient, double[][] lambdaGradient) {
    if (quadrature == null) {
      for (int a = 0; a < rowGradient.length; a++) {
        Vectors.setScaled(-2, finder.rows.score[a], rowGradient[a]);
      }
      design
          .effects()
          .chains()
          .multiply(lambda, finder.mode, design.effects().size(), modeGradient);
      Vectors.setScaled(2, modeGradient, modeGradient);
      followMode(lambda, rowGradient, lambdaGradient);
    } else {
      quadrature.differentiateInMode(lambda, fixedParts, modeGradient, pivotWeights);
      for (double[] values : rowGradient) {
        Arrays.fill(values, 0);
      }
      followMode(lambda, rowGradient, lambdaGradient);
      quadrature.addDirectGradient(rowGradient, lambdaGradient);
    }
    likelihood.addNormalizerGradient(finder.eta, rowGradient);
  }

  /** The derivative of the last value in the family's shape; to follow {@link #gradient}. */
  double shapeSlope(double psi) {
    reshaped = reshaped == null ? new RowDerivatives(design) : reshaped;
    double slope = likelihood.normalizer(finder.eta).psi;
    for (int k = 0; k < SHAPE_WEIGHTS.length; k++) {
      double step = (k + 1) * SHAPE_STEP;
      slope += SHAPE_WEIGHTS[k] * (atShape(psi + step) - atShape(psi - step)) / SHAPE_STEP;
    }
    return slope;
  }

  /** What depends on the shape in the deviance, to first order, without the normaliser. */
  private double atShape(double psi) {
    double value = likelihood.evaluateAtShape(psi, finder.eta, reshaped);
    for (int r = 0; r < shift.length; r++) {
      value += Vectors.dot(shift[r], reshaped.score[r]);
      for (int s = r; s < shift.length; s++) {
        value +=
            leverages[r][s] == null ? 0 : Vectors.dot(leverages[r][s], reshaped.curvature[r][s]);
      }
    }
    return value;
  }

  /** Inverts the determinant's system at the last value. */
  void invert() {
    determinant.invert(pivotWeights);
  }

  /** Adds what acts through the determinant and the mode, and passes the rows' total on to Λ. */
  private void followMode(double[][] lambda, double[][] rowGradient, double[][] lambdaGradient) {
    invert();
    determinant.addGradient(lambda, lambdaGradient);
    determinantSlopes(lambda);
    for (int a = 0; a < shift.length; a++) {
      Vectors.addScaled(1, shift[a], rowGradient[a]);
      Arrays.fill(shift[a], 0);
    }
    finder.project(rowGradient, adjoint);
    Vectors.addScaled(1, modeGradient, adjoint);
    finder.system.forward(adjoint);
    finder.system.backward(adjoint);
    finder.addExpansion(adjoint, shift);
    for (int r = 0; r < shift.length; r++) {
      for (int a = 0; a < shift.length && design.isRandom(r); a++) {
        addProduct(-1, shift[r], finder.rows.curvature[r][a], rowGradient[a]);
      }
    }
    finder.products.sumByLevel(rowGradient);
    finder.products.addGradient(finder.mode, lambdaGradient);
    finder.products.sumByLevel(finder.rows.score);
    finder.products.addGradient(adjoint, lambdaGradient);
    design.effects().chains().addGradient(lambda, finder.mode, adjoint, lambdaGradient);
  }

  /**
   * From the inverted system, each row's covariance of two predictors, doubled if they differ, or
   * null if either has no effects.
   */
  double[][][] leverages(double[][] lambda) {
    for (double[][] pairs : leverages) {
      for (double[] values : pairs) {
        if (values != null) {
          Arrays.fill(values, 0);
        }
      }
    }
    determinant.addLeverages(design.effects().columns(), finder.border(), lambda, leverageOfPair);
    return leverages;
  }

  /** Sets {@code shift} to k, the log determinant's derivative in each row's predictors. */
  private void determinantSlopes(double[][] lambda) {
    leverages(lambda);
    for (double[] values : shift) {
      Arrays.fill(values, 0);
    }
    for (int r = 0; r < shift.length; r++) {
      for (int s = r; s < shift.length; s++) {
        for (int a = 0; a < shift.length && leverages[r][s] != null; a++) {
          addProduct(1, leverages[r][s], weights.change[r][s][a], shift[a]);
        }
      }
    }
  }

  private static void addProduct(double factor, double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += factor * x[i] * y[i];
    }
  }

  /** The mean's weights in the determinant, at the last value. */
  double[] meanWeights() {
    return weights.curvature[MEAN][MEAN];
  }
}
