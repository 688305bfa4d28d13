package org.javelinstat.mixed.laplace;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.PenalizedSystem;

/**
 * Adaptive Gauss-Hermite quadrature for one scalar term (Liu and Pierce 1994): each level's
 * integral is taken at the points û + s z, where s⁻² is the level's curvature at its mode.
 */
final class AdaptiveQuadrature {
  private final LaplaceDesign design;
  private final RowLikelihood likelihood;
  private final ModeFinder finder;
  private final int[] level;
  private final int[] places;
  private final double[] nodes;
  private final double[] logWeights;
  private final double[] spread;

  /** For each node and level, its share of the level's integral. */
  private final double[][] shares;

  private final double[] point;
  private final double[][] eta;
  private final RowDerivatives rows;
  private final double[][] directRowGradient;
  private double directLambdaGradient;

  AdaptiveQuadrature(
      LaplaceDesign design, RowLikelihood likelihood, ModeFinder finder, int points) {
    this.design = design;
    this.likelihood = likelihood;
    this.finder = finder;
    level = design.effects().terms().get(0).level();
    places = design.effects().places(0);
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(points);
    nodes = new double[points];
    logWeights = new double[points];
    for (int k = 0; k < points; k++) {
      nodes[k] = Math.sqrt(2) * rule.getPoint(k);
      logWeights[k] = Math.log(rule.getWeight(k) / Math.sqrt(Math.PI)) + nodes[k] * nodes[k] / 2;
    }
    spread = new double[places.length];
    shares = new double[points][places.length];
    point = new double[places.length];
    eta = design.newRowValues();
    rows = new RowDerivatives(design);
    directRowGradient = design.newRowValues();
  }

  /** What takes the place of the penalised deviance in the Laplace formula. */
  double value(double[][] lambda, double[][] fixedParts, PenalizedSystem determinant) {
    double[] sums = determinant.sumsOfSquares(0, 0);
    for (int j = 0; j < spread.length; j++) {
      spread[j] = 1 / Math.sqrt(1 + lambda[0][0] * lambda[0][0] * sums[j]);
    }
    for (int k = 0; k < nodes.length; k++) {
      evaluateAt(k, lambda, fixedParts);
      for (int j = 0; j < places.length; j++) {
        shares[k][j] = logWeights[k] - point[places[j]] * point[places[j]] / 2;
      }
      for (int i = 0; i < level.length; i++) {
        // A point outside the link's range has no density.
        shares[k][level[i]] +=
            Double.isNaN(rows.value[i]) ? Double.NEGATIVE_INFINITY : rows.value[i];
      }
    }
    double deviance = 0;
    for (int j = 0; j < places.length; j++) {
      deviance -= 2 * normalise(j);
    }
    return deviance;
  }

  /** Turns a level's log terms into shares, and returns the logarithm of their sum. */
  private double normalise(int j) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double[] terms : shares) {
      largest = Math.max(largest, terms[j]);
    }
    double sum = 0;
    for (double[] terms : shares) {
      terms[j] = Math.exp(terms[j] - largest);
      sum += terms[j];
    }
    for (double[] terms : shares) {
      terms[j] /= sum;
    }
    return largest + Math.log(sum);
  }

  private void evaluateAt(int node, double[][] lambda, double[][] fixedParts) {
    Interrupts.check();
    for (int j = 0; j < places.length; j++) {
      point[places[j]] = finder.mode[places[j]] + spread[j] * nodes[node];
    }
    for (int a = 0; a < eta.length; a++) {
      System.arraycopy(fixedParts[a], 0, eta[a], 0, design.rows());
    }
    finder.products.addTo(lambda, point, eta);
    likelihood.evaluate(eta, rows);
  }

  /**
   * Sets the whole deviance's derivatives in each level's mode and log curvature, and keeps those
   * with the points held still for {@link #addDirectGradient}.
   */
  void differentiateInMode(
      double[][] lambda, double[][] fixedParts, double[] inMode, double[] inLogCurvature) {
    Arrays.fill(inMode, 0);
    Arrays.fill(inLogCurvature, 1);
    for (double[] values : directRowGradient) {
      Arrays.fill(values, 0);
    }
    directLambdaGradient = 0;
    for (int k = 0; k < nodes.length; k++) {
      evaluateAt(k, lambda, fixedParts);
      for (int a = 0; a < eta.length; a++) {
        for (int i = 0; i < level.length; i++) {
          double share = shares[k][level[i]];
          rows.score[a][i] = share > 0 ? -2 * share * rows.score[a][i] : 0;
        }
        Vectors.addScaled(1, rows.score[a], directRowGradient[a]);
      }
      double[] sums = finder.products.sumByLevel(rows.score)[0][0];
      for (int j = 0; j < places.length; j++) {
        double u = point[places[j]];
        double inPoint = lambda[0][0] * sums[j] + 2 * shares[k][j] * u;
        directLambdaGradient += sums[j] * u;
        inMode[places[j]] += inPoint;
        inLogCurvature[places[j]] -= inPoint * nodes[k] * spread[j] / 2;
      }
    }
  }

  /** Adds the derivatives with the points held still. */
  void addDirectGradient(double[][] rowGradient, double[][] lambdaGradient) {
    for (int a = 0; a < rowGradient.length; a++) {
      Vectors.addScaled(1, directRowGradient[a], rowGradient[a]);
    }
    lambdaGradient[0][0] += directLambdaGradient;
  }
}
