package org.javelinstat.mixed.laplace;

import java.util.Arrays;
import org.javelinstat.family.Family;
import org.javelinstat.family.Jet;
import org.javelinstat.mixed.RandomTerm;

/**
 * Half the Laplace deviance, without the normaliser, with its exact gradient and Hessian, for one
 * scalar random term under a canonical link. Each level is then a problem in one dimension.
 *
 * <p>The parameters are ψ = (β, θ), and e is the axis of θ. A level has η = x'β + θ z u, scores g,
 * weights W with derivatives W₁ and W₂, and the sums G = Σ z g, S = Σ z² W, T = Σ z³ W₁ and H = 1 +
 * θ² S. A prime is a total derivative in ψ, D = η', and a ∘ b = a bᵀ + b aᵀ. Differentiating u = θ
 * G twice gives the level's Hessian
 *
 * <pre>
 * Σ ω D Dᵀ + u' u'ᵀ − H' H'ᵀ / 2H² + e ∘ v + (S / H) e eᵀ,   where
 * ω = W + θ² z (z W₂ − θ² T W₁ / H) / 2H,
 * v = −G u' + θ (2 S' + θ T u' + θ² T (G' − θ S u') / H) / 2H.
 * </pre>
 */
final class ScalarLaplace {
  /** A level's mode is found to this many of its standard deviations. */
  private static final double MODE_TOLERANCE = 1e-10;

  /** No third derivative exceeds the second, so a Newton step this short in η always descends. */
  private static final double LONGEST_STEP = 1;

  private static final int MOST_STEPS = 60;

  final double[] gradient;

  /** The lower triangle of the Hessian. */
  final double[] hessian;

  /** The expected information in θ². */
  double varianceInformation;

  /** The mean of S over the levels. */
  double meanWeight;

  /** The sum of the absolute log densities, which sets the value's rounding error. */
  double magnitude;

  private final Family family;
  private final Jet jet = new Jet();
  private final int p;
  private final int[] firstRow;
  private final int[] original;
  private final double[] x;
  private final double[] z;
  private final double[] offset;
  private final double[] largestZ;
  private final double[] fixedPart;
  private final double[] score;
  private final double[][] weight;

  /**
   * For each level, θ u and its derivatives at the last point, from which the next is predicted.
   */
  private final double[] effects;

  private final double[] effectSlopes;
  private final double[] last;
  private final double[] row;
  private final double[] modeSlope;
  private final double[] scoreSlope;
  private final double[] weightSlope;
  private Response.Rows data;
  private double levelDensity;
  private double levelScore;
  private double levelWeight;

  /** Copies the design, with the rows of each level together and each row's columns adjacent. */
  ScalarLaplace(LaplaceDesign design, Family family) {
    this.family = family;
    RandomTerm term = design.effects().terms().get(0);
    double[][] columns = design.columns(LaplaceDesign.MEAN);
    int n = design.rows();
    p = columns.length;
    original = term.rowsByLevel();
    firstRow = term.firstRows();
    x = new double[n * p];
    z = new double[n];
    offset = new double[n];
    largestZ = new double[term.levels()];
    for (int i = 0; i < n; i++) {
      int from = original[i];
      for (int j = 0; j < p; j++) {
        x[i * p + j] = columns[j][from];
      }
      z[i] = design.effects().columns()[0][0][from];
      offset[i] = design.predictors().get(LaplaceDesign.MEAN).offset()[from];
      largestZ[term.level()[from]] = Math.max(largestZ[term.level()[from]], Math.abs(z[i]));
    }
    fixedPart = new double[n];
    score = new double[n];
    weight = new double[3][n];
    effects = new double[term.levels()];
    effectSlopes = new double[term.levels() * (p + 1)];
    gradient = new double[p + 1];
    hessian = new double[(p + 1) * (p + 1)];
    last = new double[p + 1];
    row = new double[p + 1];
    modeSlope = new double[p + 1];
    scoreSlope = new double[p + 1];
    weightSlope = new double[p + 1];
  }

  /** Takes a response, and forgets the last modes. */
  void restart(Response.Rows rows) {
    data = rows;
    Arrays.fill(effects, 0);
    Arrays.fill(effectSlopes, 0);
  }

  /** Returns the value at ψ, or NaN if a mode was not found, and sets the derivatives. */
  double evaluate(double[] psi) {
    Arrays.fill(gradient, 0);
    Arrays.fill(hessian, 0);
    varianceInformation = 0;
    meanWeight = 0;
    magnitude = 0;
    double theta = psi[p];
    double value = 0;
    for (int level = 0; level < effects.length; level++) {
      double u = findMode(level, theta, predictMode(level, psi));
      double curvature = 1 + theta * theta * levelWeight;
      value += (u * u + Math.log(curvature)) / 2 - levelDensity;
      differentiateMode(level, theta, u, curvature);
      addLevel(level, theta, curvature);
      magnitude += Math.abs(levelDensity);
      meanWeight += levelWeight / effects.length;
      varianceInformation += levelWeight * levelWeight / (2 * curvature * curvature);
    }
    System.arraycopy(psi, 0, last, 0, last.length);
    return value;
  }

  /** Sets the level's fixed parts, and returns the mode that the last point predicts. */
  private double predictMode(int level, double[] psi) {
    for (int i = firstRow[level]; i < firstRow[level + 1]; i++) {
      double sum = offset[i];
      for (int j = 0; j < p; j++) {
        sum += x[i * p + j] * psi[j];
      }
      fixedPart[i] = sum;
    }
    double effect = effects[level];
    for (int j = 0; j <= p; j++) {
      effect += effectSlopes[level * (p + 1) + j] * (psi[j] - last[j]);
    }
    return psi[p] > 0 ? effect / psi[p] : 0;
  }

  private double findMode(int level, double theta, double start) {
    double u = start;
    double longest = LONGEST_STEP / (theta * largestZ[level]);
    for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
      evaluateRows(level, theta * u);
      double curvature = 1 + theta * theta * levelWeight;
      double step = (theta * levelScore - u) / curvature;
      if (step * step * curvature < MODE_TOLERANCE * MODE_TOLERANCE) {
        return u;
      }
      u += Math.max(-longest, Math.min(longest, step));
    }
    return Double.NaN;
  }

  private void evaluateRows(int level, double effect) {
    double density = 0;
    double scores = 0;
    double weights = 0;
    for (int i = firstRow[level]; i < firstRow[level + 1]; i++) {
      int from = original[i];
      double w = data.weights()[from];
      family.kernel(data.y()[from], data.trials()[from], fixedPart[i] + z[i] * effect, 0, 1, jet);
      score[i] = w * jet.m;
      weight[0][i] = -w * jet.mm;
      weight[1][i] = -w * jet.mmm;
      weight[2][i] = -w * jet.mmmm;
      density += w * jet.value;
      scores += z[i] * score[i];
      weights += z[i] * z[i] * weight[0][i];
    }
    levelDensity = density;
    levelScore = scores;
    levelWeight = weights;
  }

  /** Sets u', and the derivatives of θ u. */
  private void differentiateMode(int level, double theta, double u, double curvature) {
    for (int j = 0; j < p; j++) {
      double sum = 0;
      double scores = 0;
      for (int i = firstRow[level]; i < firstRow[level + 1]; i++) {
        sum += z[i] * weight[0][i] * x[i * p + j];
        scores += score[i] * x[i * p + j];
      }
      gradient[j] -= scores;
      modeSlope[j] = -theta * sum / curvature;
      effectSlopes[level * (p + 1) + j] = theta * modeSlope[j];
    }
    gradient[p] -= u * levelScore;
    modeSlope[p] = (levelScore - theta * u * levelWeight) / curvature;
    effectSlopes[level * (p + 1) + p] = u + theta * modeSlope[p];
    effects[level] = theta * u;
  }

  private void addLevel(int level, double theta, double curvature) {
    double half = 1 / (2 * curvature);
    double skew = 0;
    for (int i = firstRow[level]; i < firstRow[level + 1]; i++) {
      skew += z[i] * z[i] * z[i] * weight[1][i];
    }
    double pull = theta * theta * skew / curvature;
    addRows(level, theta * theta * half, pull);
    for (int j = 0; j <= p; j++) {
      double inner =
          2 * weightSlope[j]
              + theta * skew * modeSlope[j]
              + pull * (scoreSlope[j] - theta * levelWeight * modeSlope[j]);
      double v = theta * inner * half - levelScore * modeSlope[j];
      hessian[p + j * (p + 1)] += j == p ? 2 * v + levelWeight / curvature : v;
      row[j] = theta * theta * weightSlope[j] + (j == p ? 2 * theta * levelWeight : 0);
      gradient[j] += row[j] * half;
    }
    addOuter(-half / curvature, row);
    addOuter(1, modeSlope);
  }

  /** Adds Σ ω D Dᵀ, and sets G' and S'. */
  private void addRows(int level, double scale, double pull) {
    for (int j = 0; j <= p; j++) {
      scoreSlope[j] = 0;
      weightSlope[j] = 0;
    }
    for (int i = firstRow[level]; i < firstRow[level + 1]; i++) {
      for (int j = 0; j <= p; j++) {
        row[j] = (j < p ? x[i * p + j] : 0) + z[i] * effectSlopes[level * (p + 1) + j];
        scoreSlope[j] -= z[i] * weight[0][i] * row[j];
        weightSlope[j] += z[i] * z[i] * weight[1][i] * row[j];
      }
      addOuter(weight[0][i] + scale * z[i] * (z[i] * weight[2][i] - pull * weight[1][i]), row);
    }
  }

  private void addOuter(double factor, double[] vector) {
    int at = 0;
    for (int j = 0; j <= p; j++) {
      double multiplier = factor * vector[j];
      for (int k = j; k <= p; k++) {
        hessian[at + k] += multiplier * vector[k];
      }
      at += p + 1;
    }
  }
}
