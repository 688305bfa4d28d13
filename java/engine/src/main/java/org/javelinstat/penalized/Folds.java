package org.javelinstat.penalized;

import java.util.Arrays;
import org.javelinstat.random.RRandom;

/**
 * A partition of the training rows for cross-validation.
 *
 * @param rows the rows of each fold; none is empty
 */
public record Folds(int[][] rows) {
  /** The usual number of folds. */
  public static final int USUAL = 10;

  /** With fewer folds the spread of their errors means little. */
  public static final int FEWEST = 3;

  /** Deals the rows as R's {@code sample(rep(1:count, length.out = N))} does. */
  public static Folds draw(int[] rows, int count, RRandom random) {
    int[] labels = random.sample(rows.length, rows.length, false);
    for (int i = 0; i < labels.length; i++) {
      labels[i] %= count;
    }
    return of(rows, labels);
  }

  /** Puts each row in the fold of its label, a number from 0; unused labels are skipped. */
  public static Folds of(int[] rows, int[] labels) {
    int count = 0;
    for (int label : labels) {
      count = Math.max(count, label + 1);
    }
    int[] sizes = new int[count];
    for (int label : labels) {
      sizes[label]++;
    }
    int[][] byLabel = new int[count][];
    int[][] used = new int[count][];
    int folds = 0;
    for (int label = 0; label < count; label++) {
      byLabel[label] = new int[sizes[label]];
      if (sizes[label] > 0) {
        used[folds++] = byLabel[label];
      }
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      byLabel[labels[i]][--sizes[labels[i]]] = rows[i];
    }
    return new Folds(Arrays.copyOf(used, folds));
  }
}
