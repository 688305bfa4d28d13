package org.javelinstat.policy;

import org.javelinstat.random.RRandom;

/** How the rows of a study are split into the batches that the learner sees in turn. */
public final class Batching {
  private final int count;
  private final int[] labels;

  private Batching(int count, int[] labels) {
    if (count < 2) {
      throw new IllegalArgumentException(
          "`batch` must make at least 2 batches, but makes " + count + ".");
    }
    this.count = count;
    this.labels = labels;
  }

  /** Deals a random permutation of the rows into this many batches. */
  public static Batching random(int count) {
    return new Batching(count, null);
  }

  /** Puts each row in the batch of its label; the labels run from zero without a gap. */
  public static Batching labelled(int[] labels) {
    int count = 0;
    for (int label : labels) {
      count = Math.max(count, label + 1);
    }
    return new Batching(count, labels.clone());
  }

  /** Returns the rows of each batch. Only a random batching draws. */
  public int[][] split(int rows, RRandom random) {
    if (count > rows) {
      throw new IllegalArgumentException(
          "`batch` must be at most the number of rows (" + rows + "), but is " + count + ".");
    }
    int[] order = labels == null ? random.sample(rows, rows, false) : null;
    int[] sizes = new int[count];
    for (int k = 0; k < rows; k++) {
      sizes[batchAt(k)]++;
    }
    int[][] batches = new int[count][];
    for (int t = 0; t < count; t++) {
      batches[t] = new int[sizes[t]];
    }
    for (int k = rows - 1; k >= 0; k--) {
      int t = batchAt(k);
      batches[t][--sizes[t]] = order == null ? k : order[k];
    }
    return batches;
  }

  private int batchAt(int position) {
    return labels == null ? position % count : labels[position];
  }
}
