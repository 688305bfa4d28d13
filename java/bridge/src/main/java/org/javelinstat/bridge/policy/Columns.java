package org.javelinstat.bridge.policy;

import java.util.Arrays;
import org.javelinstat.bridge.RList;

/** Turns R's matrices into the arrays of columns that the learners use, and back. */
final class Columns {
  private Columns() {}

  /** The columns of the matrix with this name, which may have no rows. */
  static double[][] read(RList list, String name) {
    return slice(list.doubles(name), list.columns(name), 0, list.rows(name));
  }

  /** Rows {@code from} up to {@code to} of each of a matrix's {@code count} columns. */
  static double[][] slice(double[] matrix, int count, int from, int to) {
    double[][] columns = new double[count][];
    for (int j = 0; j < count; j++) {
      int top = j * (matrix.length / count);
      columns[j] = Arrays.copyOfRange(matrix, top + from, top + to);
    }
    return columns;
  }

  static RList.Builder put(RList.Builder list, String name, double[][] columns) {
    int rows = columns[0].length;
    double[] matrix = new double[Math.multiplyExact(rows, columns.length)];
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], 0, matrix, j * rows, rows);
    }
    return list.putMatrix(name, matrix, rows, columns.length);
  }
}
