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
   * Orders a graph by minimum degree, or refuses one whose factor cannot fit in memory.
   *
   * @param groups where each group of nodes begins, and last their number; within a group there are
   *     no edges but those of chains
   * @param start where each node's neighbours begin, and last their total number
   * @param neighbours every node's neighbours, without repeats
   */
  public static Elimination of(int[] widths, int[] groups, int[] start, int[] neighbours) {
    return of(widths, groups, start, neighbours, FactorPattern.largestSquare());
  }

  /**
   * The same, where a dense block of the given order fits. Two groups of like size that cross
   * closely can mislead minimum degree; taking the larger first leaves only the other.
   */
  static Elimination of(int[] widths, int[] groups, int[] start, int[] neighbours, double room) {
    QuotientGraph graph = new QuotientGraph(widths, groups, start, neighbours);
    int[] columns = graph.columnsLeftByGroup();
    int largest = 0;
    int others = 0;
    for (int group = 1; group < columns.length; group++) {
      others += Math.min(columns[group], columns[largest]);
      largest = columns[group] > columns[largest] ? group : largest;
    }
    MinimumDegree search = new MinimumDegree(graph);
    Elimination elimination = search.run(others > room ? room : Double.POSITIVE_INFINITY);
    if (others > 0
        && search.denseColumns() > others
        && !hasEdges(groups, largest, start, neighbours)) {
      search = new MinimumDegree(new QuotientGraph(widths, groups, start, neighbours));
      search.takeFirst(groups[largest], groups[largest + 1]);
      elimination = search.run(Double.POSITIVE_INFINITY);
    }
    return elimination.byHeight();
  }

  private static boolean hasEdges(int[] groups, int group, int[] start, int[] neighbours) {
    for (int e = start[groups[group]]; e < start[groups[group + 1]]; e++) {
      if (neighbours[e] >= groups[group] && neighbours[e] < groups[group + 1]) {
        return true;
      }
    }
    return false;
  }

  /**
   * The same factor with the sparse nodes in order of their height in the elimination tree.
   * Adjacent columns then seldom wait for each other, and the processor overlaps their divisions.
   */
  private Elimination byHeight() {
    int[] height = new int[widths.length];
    int[] free = new int[below.length + 1];
    for (int step = 0; step < below.length; step++) {
      free[height[order[step]] + 1]++;
      for (int node : below[step]) {
        height[node] = Math.max(height[node], height[order[step]] + 1);
      }
    }
    for (int level = 1; level < free.length; level++) {
      free[level] += free[level - 1];
    }
    int[] sorted = order.clone();
    int[][] sortedBelow = new int[below.length][];
    for (int step = 0; step < below.length; step++) {
      int place = free[height[order[step]]]++;
      sorted[place] = order[step];
      sortedBelow[place] = below[step];
    }
    return new Elimination(widths, sorted, sortedBelow);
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
