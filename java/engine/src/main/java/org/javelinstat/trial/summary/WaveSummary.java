package org.javelinstat.trial.summary;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A trial's design and responses, by cluster and by wave. A wave is a set of clusters with the same
 * mean treatment in every period. Tables are column-major, with a column for each period.
 *
 * @param wave each cluster's wave, numbered from 0 as they first occur
 * @param clusterDesign each cluster's treatment, NaN where it has no response
 * @param waveDesign each wave's treatment, NaN where it has no response
 * @param clusterResponse the statistic for each cluster
 * @param waveResponse the statistic for each wave, over the persons of all its clusters
 */
public record WaveSummary(
    int[] wave,
    double[] clusterDesign,
    double[] waveDesign,
    double[] clusterResponse,
    double[] waveResponse) {

  /** No double has more decimals than its smallest, 2^-1074. */
  private static final int MOST_DECIMALS = 1074;

  /** Up to this power of ten, a double holds it exactly. */
  private static final int EXACT_POWERS = 22;

  /**
   * Summarises a trial.
   *
   * @param impute whether an unknown treatment is taken as 1 after a 1, or else as 0 before a 0
   */
  public static WaveSummary of(Observations rows, Statistic statistic, boolean impute) {
    double[] treatment = Totals.byCell(rows.treatment(), rows).table(Statistic.MEAN);
    Patterns recorded = new Patterns(treatment, rows.clusters());
    Patterns patterns = impute ? recorded.imputed() : recorded;
    int[] wave = patterns.groups();
    int waves = 0;
    for (int number : wave) {
      waves = Math.max(waves, number + 1);
    }

    Totals byCluster = Totals.byCell(rows.response(), rows);
    Totals byWave = byCluster.pooled(wave, waves);
    return new WaveSummary(
        wave,
        design(patterns, byCluster, impute),
        design(patterns.distinct(wave, waves), byWave, impute),
        byCluster.table(statistic),
        byWave.table(statistic));
  }

  /** Rounds the responses as C's printf does: on the exact binary value, with ties to even. */
  public WaveSummary rounded(int decimals) {
    int scale = Math.min(decimals, MOST_DECIMALS);
    return new WaveSummary(
        wave, clusterDesign, waveDesign, round(clusterResponse, scale), round(waveResponse, scale));
  }

  private static double[] design(Patterns patterns, Totals responses, boolean impute) {
    Patterns observed = patterns.observedIn(responses);
    return (impute ? observed.imputed() : observed).table();
  }

  private static double[] round(double[] values, int decimals) {
    double[] rounded = values.clone();
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        rounded[i] = round(values[i], decimals);
      }
    }
    return rounded;
  }

  static double round(double value, int decimals) {
    if (decimals > EXACT_POWERS) {
      return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    }
    double power = Math.pow(10, decimals);
    double scaled = value * power;
    if (Math.abs(scaled) > 0x1p53) {
      // The last decimal is worth less than the last bit.
      return value;
    }
    double whole = Math.rint(scaled);
    double error = Math.fma(value, power, -scaled);
    if (error != 0 && scaled - whole == Math.copySign(0.5, error)) {
      // Only the rounding of the product made this a tie.
      whole += Math.signum(error);
    }
    return whole / power + 0.0;
  }
}
