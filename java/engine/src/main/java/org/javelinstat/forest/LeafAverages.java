package org.javelinstat.forest;

import java.util.Arrays;
import java.util.List;
import org.javelinstat.replicate.RunControl;

/**
 * Averages, for each row, the means of the leaves that hold it. A block of rows goes down a tree
 * together and is divided at each node, which reads one column at a time and seldom branches.
 */
final class LeafAverages extends Tasks<LeafAverages.Block, double[]> {
  /** Enough rows to share the cost of visiting a node, and few enough to stay in the cache. */
  private static final int BLOCK_ROWS = 8192;

  private final List<Tree> trees;
  private final int width;
  private final double[][] x;
  private final boolean outOfBag;
  private final RunControl control;

  /** With {@code outOfBag}, x is the training data and a tree skips the rows that it drew. */
  LeafAverages(List<Tree> trees, int width, double[][] x, boolean outOfBag, RunControl control) {
    this.trees = trees;
    this.width = width;
    this.x = x;
    this.outOfBag = outOfBag;
    this.control = control;
  }

  /** Returns the averages row after row; they are NaN where every tree abstains. */
  double[] compute() {
    int rows = x[0].length;
    double[] averages = new double[Math.multiplyExact(rows, width)];
    int at = 0;
    for (double[] block : run((rows + BLOCK_ROWS - 1) / BLOCK_ROWS, control)) {
      System.arraycopy(block, 0, averages, at, block.length);
      at += block.length;
    }
    return averages;
  }

  @Override
  public Block newWorkspace() {
    return new Block(Math.min(BLOCK_ROWS, x[0].length));
  }

  @Override
  public double[] fit(Integer index, Block block) {
    int first = index * BLOCK_ROWS;
    return block.average(first, Math.min(BLOCK_ROWS, x[0].length - first));
  }

  /** One thread's space. */
  final class Block {
    private final int[] rows;
    private final int[] spare;
    private final int[] waiting;
    private final int[] votes;
    private double[] sums;
    private int first;

    Block(int capacity) {
      rows = new int[capacity];
      spare = new int[capacity];
      waiting = new int[2 * capacity];
      votes = new int[capacity];
    }

    double[] average(int firstRow, int count) {
      first = firstRow;
      sums = new double[count * width];
      Arrays.fill(votes, 0);
      for (Tree tree : trees) {
        control.checkCancelled();
        descend(tree, listRows(tree.drawn(), count));
      }
      for (int i = 0; i < sums.length; i++) {
        sums[i] /= votes[i / width];
      }
      return sums;
    }

    private int listRows(int[] drawn, int count) {
      int listed = 0;
      for (int row = first; row < first + count; row++) {
        rows[listed] = row;
        listed += outOfBag ? (~drawn[row >>> 5] >>> row) & 1 : 1;
      }
      return listed;
    }

    /** Goes left first, so a waiting node's rows start where the last leaf's rows end. */
    private void descend(Tree tree, int count) {
      int[] columns = tree.columns();
      int[] links = tree.links();
      double[] cuts = tree.cuts();
      int node = 0;
      int from = 0;
      int to = count;
      int top = 0;
      while (from < count) {
        int column = columns[node];
        if (column >= 0) {
          int middle = Tree.divide(rows, from, to, x[column], cuts[node], spare);
          if (middle == from) {
            node = links[node];
            continue;
          }
          if (middle < to) {
            waiting[top++] = links[node];
            waiting[top++] = to;
          }
          node++;
          to = middle;
          continue;
        }
        if (column == Tree.LEAF) {
          vote(tree.means(), links[node], from, to);
        }
        from = to;
        if (top > 0) {
          to = waiting[--top];
          node = waiting[--top];
        }
      }
    }

    private void vote(double[] means, int at, int from, int to) {
      for (int i = from; i < to; i++) {
        votes[rows[i] - first]++;
      }
      for (int k = 0; k < width; k++) {
        double mean = means[at + k];
        for (int i = from; i < to; i++) {
          sums[(rows[i] - first) * width + k] += mean;
        }
      }
    }
  }
}
