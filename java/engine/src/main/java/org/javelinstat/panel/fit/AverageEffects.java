package org.javelinstat.panel.fit;

import java.util.Optional;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.panel.PanelLayout;

/**
 * Each cohort's mean effect tau, and their average by the cohorts' shares w. The average's variance
 * has a part w'Vw from the effects and a part from the shares. With independent counts the parts
 * add; otherwise their roots do, which bounds the standard error (Faletto 2025).
 *
 * @param counts the treated cohorts' sizes
 * @param shares w
 * @param cohorts tau
 * @param cohortErrors the standard errors of tau, or NaN
 * @param overall the average effect on the treated
 * @param overallError its standard error, or NaN
 */
public record AverageEffects(
    int[] counts,
    double[] shares,
    double[] cohorts,
    double[] cohortErrors,
    double overall,
    double overallError) {
  static AverageEffects of(
      PanelLayout layout,
      double[] cells,
      Optional<double[]> covariance,
      int[] counts,
      boolean independent) {
    double treated = 0;
    for (int count : counts) {
      treated += count;
    }
    double[] shares = new double[counts.length];
    double[] cohorts = new double[counts.length];
    double[] errors = new double[counts.length];
    double[] overallWeights = new double[cells.length];
    for (int r = 0; r < counts.length; r++) {
      double[] weights = new double[cells.length];
      for (int k = layout.firstCell(r); k < layout.firstCell(r + 1); k++) {
        weights[k] = 1.0 / (layout.periods() - layout.start(r));
      }
      shares[r] = counts[r] / treated;
      cohorts[r] = Vectors.dot(weights, cells);
      errors[r] = error(weights, covariance);
      Vectors.addScaled(shares[r], weights, overallWeights);
    }
    double overall = Vectors.dot(shares, cohorts);
    double spread = 0;
    for (int r = 0; r < counts.length; r++) {
      spread += shares[r] * (cohorts[r] - overall) * (cohorts[r] - overall);
    }
    double fromEffects = error(overallWeights, covariance);
    double fromShares = Math.sqrt(spread / treated);
    double error = independent ? Math.hypot(fromEffects, fromShares) : fromEffects + fromShares;
    return new AverageEffects(counts, shares, cohorts, errors, overall, error);
  }

  private static double error(double[] weights, Optional<double[]> covariance) {
    if (covariance.isEmpty()) {
      return Double.NaN;
    }
    double[] entries = covariance.get();
    double variance = 0;
    for (int j = 0; j < weights.length; j++) {
      for (int i = 0; weights[j] != 0 && i < weights.length; i++) {
        variance += weights[i] * weights[j] * entries[i + j * weights.length];
      }
    }
    return Math.sqrt(Math.max(0, variance));
  }
}
