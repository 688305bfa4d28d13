package org.javelinstat.mixed;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;

/**
 * Sums of products over the rows of each level. Data often come sorted by level; adding such rows
 * one by one to the same place would make each wait for the last, so runs are summed apart.
 */
final class RowSums {
  /** Shorter runs than this on average gain nothing. */
  private static final int SHORTEST_RUN = 4;

  private final int[] level;

  /** The end of each run of rows with one level, or nothing if the runs are short. */
  private final int[] ends;

  RowSums(int[] level) {
    this.level = level;
    int most = level.length / SHORTEST_RUN;
    int runs = 1;
    for (int i = 1; i < level.length && runs <= most; i++) {
      runs += level[i] == level[i - 1] ? 0 : 1;
    }
    ends = new int[runs <= most ? runs : 0];
    for (int i = 0, run = 0; i < level.length && runs <= most; i++) {
      run += i > 0 && level[i] != level[i - 1] ? 1 : 0;
      ends[run] = i + 1;
    }
  }

  /** Sets each level's sum of x y. */
  void sum(double[] x, double[] y, double[] sums) {
    Arrays.fill(sums, 0);
    if (ends.length == 0) {
      scatter(level, x, y, sums);
    }
    int from = 0;
    for (int end : ends) {
      sums[level[from]] += Vectors.dot(x, y, from, end);
      from = end;
    }
  }

  /** Sets each level's sum of w x y. */
  void sum(double[] w, double[] x, double[] y, double[] sums) {
    Arrays.fill(sums, 0);
    if (ends.length == 0) {
      scatter(level, w, x, y, sums);
    }
    int from = 0;
    for (int end : ends) {
      sums[level[from]] += Vectors.dot(w, x, y, from, end);
      from = end;
    }
  }

  private static void scatter(int[] level, double[] x, double[] y, double[] sums) {
    for (int i = 0; i < level.length; i++) {
      sums[level[i]] += x[i] * y[i];
    }
  }

  private static void scatter(int[] level, double[] w, double[] x, double[] y, double[] sums) {
    for (int i = 0; i < level.length; i++) {
      sums[level[i]] += w[i] * x[i] * y[i];
    }
  }
}
