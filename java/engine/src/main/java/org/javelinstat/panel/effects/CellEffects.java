package org.javelinstat.panel.effects;

import java.util.Arrays;
import org.javelinstat.linalg.Matrices;

/**
 * The effects t of the K treated cells, each a cohort in a period.
 *
 * @param cohort each cell's cohort, from 0
 * @param eventTime each cell's periods since its cohort's start
 * @param estimates t
 * @param covariance C, K by K; all NaN for a fit without standard errors
 * @param counts the units n_r of each treated cohort
 */
public record CellEffects(
    int[] cohort, int[] eventTime, double[] estimates, double[] covariance, double[] counts) {
  /** A variance below this share of its largest possible value is rounding error. */
  private static final double CANCELLED = 1e-13;

  /** The cells themselves. */
  public Effects byCell() {
    return Effects.of(estimates, covariance);
  }

  /** Each cohort's mean over its cells. */
  public Effects byCohort() {
    return contrasts(means(cohort, new double[0]), counts.length);
  }

  /** The number of cohorts seen at each event time. */
  public int[] cohortsByEventTime() {
    int[] seen = new int[groups(eventTime)];
    for (int e : eventTime) {
      seen[e]++;
    }
    return seen;
  }

  /**
   * The means m_e = sum_r w_re t_re, with w_re a cohort's share of the units seen at event time e.
   * Their covariance is L C L' + H diag(1 / n_r) H', where L holds the weights and H_er = w_re
   * (t_re - m_e) carries the sampling error of the shares.
   *
   * @param conservative whether to add the two parts' standard errors instead, which is an upper
   *     bound however the parts are correlated
   */
  public Effects byEventTime(boolean conservative) {
    int times = groups(eventTime);
    double[] weights = means(eventTime, counts);
    Effects fixedShares = contrasts(weights, times);
    double[] h = new double[times * counts.length];
    for (int cell = 0; cell < estimates.length; cell++) {
      int e = eventTime[cell];
      double gap = estimates[cell] - fixedShares.estimates()[e];
      h[e + times * cohort[cell]] =
          weights[e + times * cell] * gap / Math.sqrt(counts[cohort[cell]]);
    }
    double[] shares = Matrices.sandwich(h, Matrices.identity(counts.length), times, counts.length);
    return conservative
        ? fixedShares.plusAnyError(shares)
        : fixedShares.plusIndependentError(shares);
  }

  /** L t, for L with the given number of rows and K columns. */
  public Effects contrasts(double[] weights, int rows) {
    int cells = estimates.length;
    double[] joint = Matrices.sandwich(weights, covariance, rows, cells);
    for (int row = 0; row < rows; row++) {
      double largestError = 0;
      for (int cell = 0; cell < cells; cell++) {
        largestError +=
            Math.abs(weights[row + rows * cell]) * Math.sqrt(covariance[cell * (cells + 1)]);
      }
      if (joint[row * (rows + 1)] < CANCELLED * largestError * largestError) {
        joint[row * (rows + 1)] = 0;
      }
    }
    return Effects.of(Matrices.multiply(weights, estimates, rows, cells, 1), joint);
  }

  /** The L that averages each group's cells, by their cohorts' weights if there are any. */
  private double[] means(int[] group, double[] cohortWeights) {
    int rows = groups(group);
    double[] weights = new double[rows * group.length];
    double[] totals = new double[rows];
    for (int cell = 0; cell < group.length; cell++) {
      double weight = cohortWeights.length == 0 ? 1 : cohortWeights[cohort[cell]];
      weights[group[cell] + rows * cell] = weight;
      totals[group[cell]] += weight;
    }
    for (int cell = 0; cell < group.length; cell++) {
      weights[group[cell] + rows * cell] /= totals[group[cell]];
    }
    return weights;
  }

  private static int groups(int[] codes) {
    return Arrays.stream(codes).max().orElse(-1) + 1;
  }
}
