package org.javelinstat.random;

import java.util.HashSet;
import java.util.Set;

/** {@code sample.int} with equal probabilities, counting from zero. */
final class Indices {
  /** From more items than this, R draws up to half of them by rejecting repeats. */
  private static final int LARGEST_LISTED = 10_000_000;

  private Indices() {}

  static int[] sample(RRandom random, int n, int k, boolean replace) {
    if (k < 0 || n < 0 || (k > n && (n == 0 || !replace))) {
      throw new IllegalArgumentException(
          "Cannot sample " + k + " of " + n + " items" + (replace ? "." : " without replacement."));
    }
    int[] chosen = new int[k];
    if (replace || k < 2) {
      for (int i = 0; i < k; i++) {
        chosen[i] = random.index(n);
      }
    } else if (n > LARGEST_LISTED && k <= n / 2) {
      rejectRepeats(random, n, chosen);
    } else {
      takeFromList(random, n, chosen);
    }
    return chosen;
  }

  private static void rejectRepeats(RRandom random, int n, int[] chosen) {
    Set<Integer> seen = new HashSet<>();
    while (seen.size() < chosen.length) {
      int item = random.index(n);
      if (seen.add(item)) {
        chosen[seen.size() - 1] = item;
      }
    }
  }

  private static void takeFromList(RRandom random, int n, int[] chosen) {
    int[] items = new int[n];
    for (int i = 0; i < n; i++) {
      items[i] = i;
    }
    for (int i = 0; i < chosen.length; i++) {
      int slot = random.index(n - i);
      chosen[i] = items[slot];
      items[slot] = items[n - i - 1];
    }
  }
}
