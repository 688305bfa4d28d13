package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.optim.Objective;

/**
 * The Laplace deviance as a function of one vector: θ, then each predictor's coefficients, all on
 * the scaled columns, then the family's ψ. The mean's are left out when they are found with the
 * modes.
 */
final class LaplaceDeviance implements Objective {
  final LaplaceLikelihood likelihood;
  final double[][] lambda;
  private final LaplaceDesign design;
  private final RandomEffects effects;
  private final int[] firstCoefficient;
  private final double[][] lambdaGradient;
  private final double[][] fixedParts;
  private final double[][] rowGradient;
  private final double[] evaluatedAt;
  private double value = Double.NaN;

  LaplaceDeviance(LaplaceDesign design, LaplaceLikelihood likelihood) {
    this.design = design;
    this.likelihood = likelihood;
    effects = design.effects();
    lambda = effects.newFactors();
    lambdaGradient = effects.newFactors();
    fixedParts = design.newRowValues();
    rowGradient = design.newRowValues();
    firstCoefficient = new int[fixedParts.length + 1];
    firstCoefficient[0] = effects.parameterCount();
    for (int a = 0; a < fixedParts.length; a++) {
      int inMode = a == MEAN ? likelihood.finder.border().length : 0;
      firstCoefficient[a + 1] = firstCoefficient[a] + design.columns(a).length - inMode;
    }
    evaluatedAt = new double[count()];
  }

  /** The number of parameters. */
  int count() {
    return firstCoefficient[fixedParts.length] + likelihood.rows().shapeCount();
  }

  /** Where a predictor's coefficients start; one past the last predictor gives the end. */
  int firstCoefficient(int predictor) {
    return firstCoefficient[predictor];
  }

  /** Forgets the last mode; see {@link ModeFinder#restart}. */
  void restart(double[] startEffects, double[] startCoefficients) {
    likelihood.finder.restart(startEffects, startCoefficients);
    value = Double.NaN;
  }

  @Override
  public double value(double[] x) {
    if (Double.isNaN(value) || !Arrays.equals(x, evaluatedAt)) {
      expand(x);
      value = likelihood.value(lambda, fixedParts);
    }
    return value;
  }

  /** Moves the mode near enough for a start, and says whether there is one. */
  boolean approachMode(double[] x, double tolerance) {
    expand(x);
    return Double.isFinite(likelihood.finder.find(lambda, fixedParts, tolerance));
  }

  private void expand(double[] x) {
    value = Double.NaN;
    System.arraycopy(x, 0, evaluatedAt, 0, evaluatedAt.length);
    effects.factors(x, lambda);
    if (firstCoefficient[fixedParts.length] < x.length) {
      likelihood.rows().setShape(x[x.length - 1]);
    }
    for (int a = 0; a < fixedParts.length; a++) {
      System.arraycopy(design.predictors().get(a).offset(), 0, fixedParts[a], 0, design.rows());
      for (int m = firstCoefficient[a]; m < firstCoefficient[a + 1]; m++) {
        Vectors.addScaled(x[m], design.columns(a)[m - firstCoefficient[a]], fixedParts[a]);
      }
    }
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    for (double[] block : lambdaGradient) {
      Arrays.fill(block, 0);
    }
    likelihood.gradient(lambda, fixedParts, rowGradient, lambdaGradient);
    effects.pullBack(x, lambdaGradient, gradient);
    for (int a = 0; a < fixedParts.length; a++) {
      for (int m = firstCoefficient[a]; m < firstCoefficient[a + 1]; m++) {
        gradient[m] = Vectors.dot(design.columns(a)[m - firstCoefficient[a]], rowGradient[a]);
      }
    }
    if (firstCoefficient[fixedParts.length] < x.length) {
      gradient[x.length - 1] = likelihood.shapeSlope(x[x.length - 1]);
    }
  }

  @Override
  public double rounding(double ofValue) {
    return likelihood.finder.rounding();
  }
}
