package org.javelinstat.forest;

/**
 * Finds a node's cut with the greatest S_left^2/m_left + S_right^2/m_right, where S sums a label
 * over m rows. With the labels centred that is a constant plus S_left^2 (1/m_left + 1/m_right), so
 * trying a cut takes no division.
 *
 * <p>A node is a range of a list of members, which are positions in the tree's sample.
 */
abstract class CutSearch {
  final ForestOptions.Splitting splitting;

  /** Each member's centred label. */
  final double[] labels;

  /** What the cut with this many rows on its left loses from its score. */
  final double[] penalties;

  /** The fewest and most rows that an admissible cut has on its left. */
  int fewestLeft;

  int mostLeft;

  private final double[] reciprocals;
  private final double[] weights;
  private int[] sample;
  private double bestScore;
  private int bestLeft;

  CutSearch(ForestOptions.Splitting splitting, int sampleSize) {
    this.splitting = splitting;
    labels = new double[sampleSize];
    penalties = new double[sampleSize];
    weights = new double[sampleSize];
    reciprocals = new double[sampleSize + 1];
    for (int count = 1; count <= sampleSize; count++) {
      reciprocals[count] = 1.0 / count;
    }
  }

  /** Takes in the responses of a new tree's choosing rows. */
  abstract void load(int[] rows);

  /** Labels a node; returns what centring took from every score, or NaN if it cannot be cut. */
  abstract double label(int[] members, int from, int to);

  /** Sets the admissible cuts of a column, if they depend on the order of the members. */
  abstract void admit(int[] members, int from, int to);

  /** Whether a node of this many rows might be cut. */
  boolean isLargeEnough(int size) {
    return size > splitting.nodeSize();
  }

  final void startTree(int[] rows) {
    sample = rows;
    load(rows);
  }

  /** Returns whether the node's columns are worth trying. */
  final boolean startNode(int[] members, int from, int to) {
    int size = to - from;
    bestScore = -label(members, from, to);
    fewestLeft = Math.max(1, (int) Math.ceil(splitting.alpha() * size));
    mostLeft = size - fewestLeft;
    double penalty = splitting.imbalancePenalty();
    for (int left = 1; left < size; left++) {
      weights[left] = reciprocals[left] + reciprocals[size - left];
      penalties[left] = penalty * weights[left];
    }
    return !Double.isNaN(bestScore);
  }

  /** Returns whether this column, by which the members are sorted, has the best cut so far. */
  final boolean improves(int[] members, int from, int to, double[] column) {
    admit(members, from, to);
    if (fewestLeft > mostLeft) {
      return false;
    }
    double[] label = labels;
    double[] weight = weights;
    int before = from - 1;
    int end = mostLeft + 1;
    double sum = 0;
    for (int left = 1; left < fewestLeft; left++) {
      sum += label[members[before + left]];
    }
    double best = bestScore;
    int found = 0;
    for (int left = fewestLeft; left < end; left++) {
      int member = members[before + left];
      sum += label[member];
      double score = sum * sum * weight[left];
      if (score > best
          && column[sample[member]] < column[sample[members[from + left]]]
          && score - penalties[left] > best) {
        best = score - penalties[left];
        found = left;
      }
    }
    if (found > 0) {
      bestScore = best;
      bestLeft = found;
    }
    return found > 0;
  }

  /** The rows on the left of the best cut. */
  final int bestLeft() {
    return bestLeft;
  }
}
