package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.DISPERSION;
import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;

/**
 * A guess at the Laplace deviance's Hessian from the outer products of the rows' scores (Berndt,
 * Hall, Hall and Hausman 1974). It is positive definite, and ties together the coefficients of all
 * the predictors, with the random effects eliminated.
 */
final class ScoreInformation {
  /** The least curvature guessed for a parameter of order one: a standard error of about 100. */
  private static final double LEAST = 1e-4;

  /** The curvature guessed for a shape parameter, for each row. */
  private static final double SHAPE_PER_ROW = 0.2;

  private final LaplaceDesign design;
  private final LaplaceDeviance deviance;
  private final RowLikelihood rows;
  private final double[] inverseWeights;
  private final PenalizedSystem system;
  private final int coefficients;

  ScoreInformation(
      LaplaceDesign design, LaplaceDeviance deviance, RowLikelihood rows, double[] weights) {
    this.design = design;
    this.deviance = deviance;
    this.rows = rows;
    inverseWeights = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      inverseWeights[i] = weights[i] > 0 ? 1 / weights[i] : 0;
    }
    int count = 0;
    for (int a = 0; a < design.predictors().size(); a++) {
      count += design.columns(a).length;
    }
    coefficients = count;
    system = design.effects().newSystem(coefficients);
  }

  /** The guess at the deviance's last point, x, where it must be finite. */
  double[] hessian(double[] x, double unit) {
    int n = x.length;
    double[] hessian = new double[n * n];
    RandomEffects effects = design.effects();
    boolean factored = factor();
    double[] curvatures = effects.curvatures(x, system);
    int first = effects.parameterCount();
    int firstShape = deviance.firstCoefficient(design.predictors().size());
    // Integrated coefficients lead the border, and so are eliminated with the effects.
    int skipped = coefficients - (firstShape - first);
    for (int j = first; j < firstShape && factored; j++) {
      for (int i = j; i < firstShape; i++) {
        for (int k = first; k <= j; k++) {
          hessian[i + j * n] +=
              2
                  * system.borderFactor(skipped + i - first, skipped + k - first)
                  * system.borderFactor(skipped + j - first, skipped + k - first);
        }
        hessian[j + i * n] = hessian[i + j * n];
      }
    }
    for (int m = 0; m < n; m++) {
      double own =
          m < first
              ? curvatures[m]
              : m >= firstShape ? SHAPE_PER_ROW * design.rows() : factored ? 0 : design.rows();
      boolean hasUnits = m < first ? effects.isScale(m) : m < deviance.firstCoefficient(MEAN + 1);
      hessian[m + m * n] += own + (hasUnits ? LEAST / (unit * unit) : LEAST);
    }
    return hessian;
  }

  private boolean factor() {
    double[][] scores = scores();
    double[][][] z = new double[design.predictorOfTerm().length][][];
    for (int t = 0; t < z.length; t++) {
      z[t] = times(design.effects().columns()[t], scores[design.predictorOf(t)]);
    }
    List<double[]> border = new ArrayList<>();
    for (int a = 0; a < scores.length; a++) {
      border.addAll(List.of(times(design.columns(a), scores[a])));
    }
    system.assemble(z, border.toArray(new double[0][]), inverseWeights);
    system.inflateBorder(1 + 1e-10);
    return system.factor(deviance.lambda);
  }

  private double[][] scores() {
    RowDerivatives derivatives = deviance.likelihood.finder.rows;
    double[][] scores = derivatives.score.clone();
    scores[DISPERSION] = scores[DISPERSION].clone();
    Vectors.addScaled(
        -0.5, rows.normalizerSlopes(deviance.likelihood.finder.eta), scores[DISPERSION]);
    // The modes absorb part of the mean's scores, so these are scaled up to the curvature.
    double squares = Vectors.dot(inverseWeights, scores[MEAN], scores[MEAN]);
    double curvature = Vectors.sum(derivatives.curvature[MEAN][MEAN]);
    if (curvature > 0 && squares > 0) {
      scores[MEAN] = scores[MEAN].clone();
      Vectors.setScaled(Math.sqrt(curvature / squares), scores[MEAN], scores[MEAN]);
    }
    return scores;
  }

  private static double[][] times(double[][] columns, double[] factors) {
    double[][] product = new double[columns.length][factors.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < factors.length; i++) {
        product[j][i] = columns[j][i] * factors[i];
      }
    }
    return product;
  }
}
