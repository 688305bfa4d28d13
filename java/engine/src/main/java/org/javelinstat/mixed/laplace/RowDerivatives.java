package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;

import org.javelinstat.mixed.PenalizedSystem;

/**
 * Each row's weighted log density ℓ and its derivatives in the linear predictors, as far as the
 * Laplace gradient needs them: one derivative in any predictor, after at most two in predictors
 * that have random effects. The arrays are symmetric in their indices, and null where not needed.
 */
final class RowDerivatives implements PenalizedSystem.ByPair {
  final double[] value;

  /** The first derivatives of ℓ. */
  final double[][] score;

  /** Minus the second derivatives. */
  final double[][][] curvature;

  /** Minus the third derivatives. */
  final double[][][][] change;

  private final LaplaceDesign design;

  RowDerivatives(LaplaceDesign design) {
    this.design = design;
    int count = design.predictors().size();
    value = new double[design.rows()];
    score = design.newRowValues();
    curvature = new double[count][count][];
    change = new double[count][count][count][];
    for (int r = 0; r < count; r++) {
      for (int a = 0; a < count && design.isRandom(r); a++) {
        if (curvature[r][a] == null) {
          curvature[r][a] = new double[design.rows()];
          curvature[a][r] = curvature[r][a];
        }
        for (int s = 0; s < count; s++) {
          if (design.isRandom(s) && change[r][s][a] == null) {
            share(r, s, a, new double[design.rows()]);
          }
        }
      }
    }
  }

  /** Stores a row's derivative, if it is one that is needed. */
  static void put(double[] values, int row, double value) {
    if (values != null) {
      values[row] = value;
    }
  }

  /**
   * Carries the scores and curvatures over a tiny shift of the mean's predictor, the only one with
   * random effects, by Taylor's formula. The values and the third derivatives are left.
   */
  void extrapolate(double[] shift) {
    for (int a = 0; a < score.length; a++) {
      extrapolate(shift, score[a], curvature[MEAN][a], change[MEAN][MEAN][a]);
    }
  }

  private static void extrapolate(
      double[] shift, double[] score, double[] curvature, double[] change) {
    for (int i = 0; i < shift.length; i++) {
      double rise = change[i] * shift[i];
      score[i] -= (curvature[i] + rise / 2) * shift[i];
      curvature[i] += rise;
    }
  }

  private void share(int r, int s, int a, double[] values) {
    change[r][s][a] = values;
    change[r][a][s] = values;
    change[s][r][a] = values;
    change[s][a][r] = values;
    change[a][r][s] = values;
    change[a][s][r] = values;
  }

  @Override
  public double[] of(int first, int second) {
    return curvature[design.predictorOf(first)][design.predictorOf(second)];
  }
}
