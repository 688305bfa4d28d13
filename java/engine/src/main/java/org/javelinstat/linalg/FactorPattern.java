package org.javelinstat.linalg;

import java.util.Arrays;

/**
 * Where the entries of a Cholesky factor are stored: compressed sparse columns, then one dense
 * square. The last few columns, the border, are full and belong to no node of the graph.
 */
public final class FactorPattern {
  /** An entry takes a value, its inverse's value, a row index and two indices by row. */
  private static final double BYTES_PER_ENTRY = 20;

  private static final double MOST_ENTRIES =
      Math.min(TooLargeException.LONGEST_ARRAY, TooLargeException.USABLE_BYTES / BYTES_PER_ENTRY);

  /** The order of the matrix. */
  final int size;

  /** The number of sparse columns. */
  final int sparse;

  /** The order of the dense square. */
  final int dense;

  /** Where each sparse column starts, with its diagonal; last, where the dense square starts. */
  final int[] start;

  /** Where each sparse column's rows of the dense square start. */
  final int[] denseStart;

  final int[] row;

  /** The entries left of the diagonal in each sparse row: their places, and their columns. */
  final int[] rowStart;

  final int[] rowEntry;
  final int[] rowColumn;

  /** The pattern of an elimination, with {@code border} full columns after its own. */
  public FactorPattern(Elimination elimination, int border) {
    int[] first = elimination.firstColumns();
    int[] widths = elimination.widths();
    int steps = elimination.below().length;
    size = first[widths.length] + border;
    sparse = steps == widths.length ? size - border : first[elimination.order()[steps]];
    dense = size - sparse;
    double entries = 0;
    for (int step = 0; step < steps; step++) {
      double width = widths[elimination.order()[step]];
      entries += width * ((width + 1) / 2 + border);
      for (int node : elimination.below()[step]) {
        entries += width * widths[node];
      }
    }
    checkSize(entries + (double) dense * dense);
    start = new int[sparse + 1];
    denseStart = new int[sparse];
    row = new int[(int) entries];
    for (int step = 0; step < steps; step++) {
      int node = elimination.order()[step];
      layOut(first[node], widths[node], elimination.rowsBelow(step, first), border);
    }
    rowStart = countByRow();
    rowEntry = new int[rowStart[sparse]];
    rowColumn = new int[rowStart[sparse]];
    indexByRow();
  }

  /** The order of the largest dense square that fits in memory. */
  static double largestSquare() {
    return Math.sqrt(MOST_ENTRIES);
  }

  static void checkSize(double entries) {
    if (entries > MOST_ENTRIES) {
      throw refusal(entries);
    }
  }

  static TooLargeException refusal(double entries) {
    return TooLargeException.of(
        "The Cholesky factor of the random effects", entries, BYTES_PER_ENTRY * entries);
  }

  private void layOut(int first, int width, long[] below, int border) {
    for (int column = first; column < first + width; column++) {
      int at = append(start[column], column, first + width - column);
      for (long rows : below) {
        at = append(at, (int) (rows >> Integer.SIZE), (int) rows);
      }
      at = append(at, size - border, border);
      start[column + 1] = at;
      while (row[at - 1] >= sparse) {
        at--;
      }
      denseStart[column] = at;
    }
  }

  private int append(int at, int firstRow, int count) {
    for (int i = 0; i < count; i++) {
      row[at + i] = firstRow + i;
    }
    return at + count;
  }

  private int[] countByRow() {
    int[] starts = new int[sparse + 1];
    for (int j = 0; j < sparse; j++) {
      for (int e = start[j] + 1; e < denseStart[j]; e++) {
        starts[row[e] + 1]++;
      }
    }
    for (int j = 0; j < sparse; j++) {
      starts[j + 1] += starts[j];
    }
    return starts;
  }

  private void indexByRow() {
    int[] free = rowStart.clone();
    for (int j = 0; j < sparse; j++) {
      for (int e = start[j] + 1; e < denseStart[j]; e++) {
        rowEntry[free[row[e]]] = e;
        rowColumn[free[row[e]]++] = j;
      }
    }
  }

  /** The order of the matrix, border included. */
  public int size() {
    return size;
  }

  /** The number of values stored. */
  public int entries() {
    return start[sparse] + dense * dense;
  }

  /** Where entry (i, j) or its mirror image is stored. It must be in the pattern. */
  public int slot(int i, int j) {
    int column = Math.min(i, j);
    int lower = Math.max(i, j);
    if (column >= sparse) {
      return start[sparse] + (column - sparse) * dense + lower - sparse;
    }
    return Arrays.binarySearch(row, start[column], start[column + 1], lower);
  }
}
