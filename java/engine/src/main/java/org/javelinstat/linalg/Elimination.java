package org.javelinstat.linalg;

import java.util.Arrays;

/**
 * An order in which to eliminate the nodes of a graph, each a few adjacent columns of a symmetric
 * matrix, and the pattern of the Cholesky factor in that order. The first nodes stay sparse; the
 * rest would fill in, and form one dense block.
 *
 * @param widths the columns of each node
 * @param order the nodes, first eliminated first
 * @param below for each sparse node in that order, the later nodes in its columns of the factor
 */
public record Elimination(int[] widths, int[] order, int[][] below) {
  /**
   * Orders a graph by minimum degree.
   *
   * @param start where each node's neighbours begin, and last their total number
   * @param neighbours every node's neighbours, without repeats
   */
  public static Elimination of(int[] widths, int[] start, int[] neighbours) {
    return new MinimumDegree(widths, start, neighbours).run();
  }

  /** The first column of each node in the factor, and last the number of columns. */
  public int[] firstColumns() {
    int[] first = new int[widths.length + 1];
    int column = 0;
    for (int node : order) {
      first[node] = column;
      column += widths[node];
    }
    first[widths.length] = column;
    return first;
  }

  /** The first columns of the nodes below a sparse node, ascending, paired with their widths. */
  long[] rowsBelow(int step, int[] first) {
    long[] rows = new long[below[step].length];
    for (int i = 0; i < rows.length; i++) {
      int node = below[step][i];
      rows[i] = (long) first[node] << Integer.SIZE | widths[node];
    }
    Arrays.sort(rows);
    return rows;
  }
}
