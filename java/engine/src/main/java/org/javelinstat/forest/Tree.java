package org.javelinstat.forest;

/**
 * A tree, with its nodes in depth-first order: a left child follows its parent. Arrays are shared.
 *
 * @param columns the column that each node cuts, or {@link #LEAF} or {@link #EMPTY}
 * @param cuts the greatest value that goes left at each node, never negative zero
 * @param links each node's right child, or where a leaf's means start
 * @param means the leaves' means
 * @param drawn a bit for each training row, 32 to a word, set if the tree drew the row
 */
@SuppressWarnings("ArrayRecordComponent")
public record Tree(int[] columns, double[] cuts, int[] links, double[] means, int[] drawn) {
  static final int LEAF = -1;

  /** A leaf that no filling row reached, where the tree abstains. */
  static final int EMPTY = -2;

  /**
   * Moves the rows at or below the cut to the front of a range, and returns where they end. The
   * side is the sign bit of a difference, because a branch on it could not be predicted.
   */
  static int divide(int[] rows, int from, int to, double[] column, double cut, int[] spare) {
    int left = from;
    int right = 0;
    for (int i = from; i < to; i++) {
      int row = rows[i];
      int above = (int) (Double.doubleToRawLongBits(cut - column[row]) >>> 63);
      rows[left] = row;
      spare[right] = row;
      left += 1 - above;
      right += above;
    }
    System.arraycopy(spare, 0, rows, left, right);
    return left;
  }
}
