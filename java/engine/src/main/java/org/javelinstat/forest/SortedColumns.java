package org.javelinstat.forest;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;

/** Covariates with each column's rows in ascending order, so that no tree has to sort. */
public final class SortedColumns {
  final double[][] values;
  final int[][] order;

  private SortedColumns(double[][] values, int[][] order) {
    this.values = values;
    this.order = order;
  }

  /** Sorts these columns, of which there must be at least one. */
  public static SortedColumns of(double[][] columns) {
    if (columns.length == 0) {
      throw new IllegalArgumentException("`X` must have at least one column for a forest.");
    }
    int[][] order = new int[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      order[j] = ascending(columns[j]);
    }
    return new SortedColumns(columns, order);
  }

  /** Returns these distinct rows, numbered in the order given, without sorting again. */
  public SortedColumns select(int[] rows) {
    int[] number = new int[rows()];
    Arrays.fill(number, -1);
    for (int i = 0; i < rows.length; i++) {
      if (number[rows[i]] >= 0) {
        throw new IllegalArgumentException("A forest's training `rows` must be distinct.");
      }
      number[rows[i]] = i;
    }
    double[][] keptValues = new double[values.length][];
    int[][] keptOrder = new int[values.length][];
    int[] kept = new int[rows.length + 1];
    for (int j = 0; j < values.length; j++) {
      keptValues[j] = Vectors.gather(values[j], rows);
      renumber(order[j], number, kept);
      keptOrder[j] = Arrays.copyOf(kept, rows.length);
    }
    return new SortedColumns(keptValues, keptOrder);
  }

  int rows() {
    return values[0].length;
  }

  /** Lists the rows' new numbers, but for negative ones. The list needs one spare place. */
  static void renumber(int[] rows, int[] number, int[] list) {
    int count = 0;
    for (int row : rows) {
      int renumbered = number[row];
      list[count] = renumbered;
      count += ~renumbered >>> 31;
    }
  }

  private static int[] ascending(double[] column) {
    double[] sorted = column.clone();
    Arrays.sort(sorted);
    int[] order = new int[column.length];
    int[] ties = new int[column.length];
    for (int row = 0; row < column.length; row++) {
      if (!Double.isFinite(column[row])) {
        throw new IllegalArgumentException("`X` must have no missing or infinite value.");
      }
      int rank = countBelow(sorted, column[row]);
      order[rank + ties[rank]++] = row;
    }
    return order;
  }

  private static int countBelow(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
