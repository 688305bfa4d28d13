package org.javelinstat.mixed.residual;

import java.util.Arrays;

/**
 * The sets of rows whose residuals are correlated.
 *
 * @param rows each group's rows
 * @param total the number of rows in all
 */
public record Groups(int[][] rows, int total) {
  /** The groups of rows that share a code, counted from zero. Rows keep their order. */
  public static Groups of(int[] codes) {
    int count = 0;
    for (int code : codes) {
      count = Math.max(count, code + 1);
    }
    int[] sizes = new int[count];
    for (int code : codes) {
      sizes[code]++;
    }
    int[][] rows = new int[count][];
    for (int g = 0; g < count; g++) {
      rows[g] = new int[sizes[g]];
    }
    for (int i = codes.length - 1; i >= 0; i--) {
      rows[codes[i]][--sizes[codes[i]]] = i;
    }
    return new Groups(rows, codes.length);
  }

  /** The size of the largest group. */
  int largest() {
    int largest = 0;
    for (int[] group : rows) {
      largest = Math.max(largest, group.length);
    }
    return largest;
  }

  /** The same groups, each in order of time. */
  Groups inOrderOf(double[] time) {
    int[][] sorted = rows.clone();
    for (int g = 0; g < sorted.length; g++) {
      boolean increasing = true;
      for (int k = 1; k < rows[g].length; k++) {
        increasing &= time[rows[g][k - 1]] < time[rows[g][k]];
      }
      if (!increasing) {
        sorted[g] = sort(rows[g], time);
      }
    }
    return new Groups(sorted, total);
  }

  private static int[] sort(int[] group, double[] time) {
    double[] times = new double[group.length];
    for (int k = 0; k < group.length; k++) {
      times[k] = time[group[k]];
    }
    Arrays.sort(times);
    for (int k = 1; k < group.length; k++) {
      if (times[k] == times[k - 1]) {
        throw repeatedPosition();
      }
    }
    int[] sorted = new int[group.length];
    for (int row : group) {
      sorted[Arrays.binarySearch(times, time[row])] = row;
    }
    return sorted;
  }

  /** The geometric mean of the gaps between successive times, or 1 if there are none. */
  double typicalGap(double[] time) {
    double sum = 0;
    int gaps = 0;
    for (int[] group : inOrderOf(time).rows) {
      for (int k = 1; k < group.length; k++, gaps++) {
        double gap = time[group[k]] - time[group[k - 1]];
        sum += gap == 1 ? 0 : Math.log(gap);
      }
    }
    return Math.exp(sum / Math.max(1, gaps));
  }

  static IllegalArgumentException repeatedPosition() {
    return new IllegalArgumentException(
        "The covariate of `correlation` must have unique values within each group.");
  }
}
