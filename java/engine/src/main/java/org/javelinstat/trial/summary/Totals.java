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
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        totals.add(cluster[row] + clusters * period[row], values[row], 1);
      }
    }
    return totals;
  }

  /** Pools the table's rows: row i goes to row {@code group[i]} of {@code groups}. */
  Totals pooled(int[] group, int groups) {
    Totals pooled = new Totals(count.length / group.length * groups);
    for (int cell = 0; cell < count.length; cell++) {
      int target = group[cell % group.length] + groups * (cell / group.length);
      pooled.add(target, sum[cell], count[cell]);
      pooled.error[target] += error[cell];
    }
    return pooled;
  }

  private void add(int cell, double value, int rows) {
    double before = sum[cell];
    double after = before + value;
    double taken = after - before;
    error[cell] += (before - (after - taken)) + (value - taken);
    sum[cell] = after;
    count[cell] += rows;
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
