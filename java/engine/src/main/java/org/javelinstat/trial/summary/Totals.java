package org.javelinstat.trial.summary;

/**
 * The count and sum of the values in each cell of a table.
 *
 * <p>Each sum carries its own rounding error (Knuth's two-sum), so the mean of n copies of 0.7 is
 * exactly 0.7. Waves are found by comparing such means, and one wrong bit would split a wave.
 */
final class Totals {
  private final int[] count;
  private final double[] sum;
  private final double[] error;

  Totals(int cells) {
    count = new int[cells];
    sum = new double[cells];
    error = new double[cells];
  }

  /** The totals of one column by cluster and period, with the cluster running fastest. */
  static Totals byCell(double[] values, Observations rows) {
    int clusters = rows.clusters();
    int[] cluster = rows.cluster();
    int[] period = rows.period();
    Totals totals = new Totals(clusters * rows.periods());
    for (int row = 0; row < values.length; ) {
      int end = endOfRun(cluster, period, row);
      int cell = cluster[row] + clusters * period[row];
      totals.count[cell] += totals.addToSum(cell, values, row, end);
      row = end;
    }
    return totals;
  }

  /** The first later row in another cell. Data mostly come cell by cell. */
  private static int endOfRun(int[] cluster, int[] period, int first) {
    int end = first + 1;
    while (end < cluster.length && cluster[end] == cluster[first] && period[end] == period[first]) {
      end++;
    }
    return end;
  }

  /** Pools the table's rows: row i goes to row {@code group[i]} of {@code groups}. */
  Totals pooled(int[] group, int groups) {
    Totals pooled = new Totals(count.length / group.length * groups);
    for (int cell = 0; cell < count.length; cell++) {
      int target = group[cell % group.length] + groups * (cell / group.length);
      // A sum of opposite infinities is NaN, and not a missing value.
      if (pooled.addToSum(target, sum, cell, cell + 1) == 0) {
        pooled.sum[target] = Double.NaN;
      }
      pooled.count[target] += count[cell];
      pooled.error[target] += error[cell];
    }
    return pooled;
  }

  /** Adds the values that are not NaN, and returns their number. */
  private int addToSum(int cell, double[] values, int from, int to) {
    double total = sum[cell];
    double lost = error[cell];
    int added = 0;
    for (int i = from; i < to; i++) {
      double value = values[i];
      if (!Double.isNaN(value)) {
        double after = total + value;
        double taken = after - total;
        lost += (total - (after - taken)) + (value - taken);
        total = after;
        added++;
      }
    }
    sum[cell] = total;
    error[cell] = lost;
    return added;
  }

  boolean isEmpty(int cell) {
    return count[cell] == 0;
  }

  double[] table(Statistic statistic) {
    double[] table = new double[count.length];
    for (int cell = 0; cell < table.length; cell++) {
      table[cell] =
          switch (statistic) {
            case MEAN -> quotient(cell, count[cell]);
            case SUM -> quotient(cell, 1);
            case COUNT -> count[cell];
          };
    }
    return table;
  }

  private double quotient(int cell, int divisor) {
    if (isEmpty(cell)) {
      return Double.NaN;
    }
    double rough = sum[cell] / divisor;
    if (!Double.isFinite(rough)) {
      return rough;
    }
    return rough + (Math.fma(-rough, divisor, sum[cell]) + error[cell]) / divisor;
  }
}
