package org.javelinstat.trial.summary;

/**
 * A trial's rows, in any order.
 *
 * @param response each row's outcome, NaN if missing
 * @param treatment each row's treatment, NaN if missing
 * @param cluster each row's cluster, from 0
 * @param period each row's period, from 0
 * @param clusters the number of clusters
 * @param periods the number of periods
 */
public record Observations(
    double[] response, double[] treatment, int[] cluster, int[] period, int clusters, int periods) {

  /** A table this large takes gigabytes, and means that a label column holds measurements. */
  private static final long MOST_CELLS = 50_000_000;

  /** Checks the shapes and the codes. */
  public Observations {
    int rows = response.length;
    if (treatment.length != rows || cluster.length != rows || period.length != rows) {
      throw new IllegalArgumentException("Every column must have " + rows + " rows.");
    }
    if (clusters < 1 || periods < 1 || (long) clusters * periods > MOST_CELLS) {
      throw new IllegalArgumentException(
          "There must be 1 to "
              + MOST_CELLS
              + " cells, not "
              + clusters
              + " clusters by "
              + periods
              + " times.");
    }
    requireCodes("cluster", cluster, clusters);
    requireCodes("period", period, periods);
  }

  private static void requireCodes(String name, int[] codes, int count) {
    for (int code : codes) {
      if (code < 0 || code >= count) {
        throw new IllegalArgumentException(
            "A " + name + " code must be from 0 to " + (count - 1) + ", not " + code + ".");
      }
    }
  }
}
