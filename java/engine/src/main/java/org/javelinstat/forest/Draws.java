package org.javelinstat.forest;

import java.util.SplittableRandom;

/** The random choices of one group of trees, from a generator of its own. */
final class Draws {
  private final SplittableRandom random;

  Draws(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Returns P(K &le; k) for k below {@code limit}, where K is Poisson. */
  static double[] poissonTable(double mean, int limit) {
    double[] table = new double[limit];
    double logMass = -mean;
    double total = 0;
    for (int k = 0; k < limit; k++) {
      total += StrictMath.exp(logMass);
      table[k] = total;
      logMass += StrictMath.log(mean / (k + 1));
    }
    return table;
  }

  /** Draws from a cumulative table, and clamps the count between 1 and the table's length. */
  int count(double[] table) {
    double uniform = (random.nextLong() >>> 11) * 0x1p-53;
    int count = table.length;
    while (count > 1 && uniform < table[count - 1]) {
      count--;
    }
    return count;
  }

  /** Moves a random {@code count} of the first {@code among} items to the front. */
  void choose(int[] items, int count, int among) {
    for (int i = 0; i < count; i++) {
      int other = i + (int) Math.multiplyHigh(random.nextLong() >>> 1, 2L * (among - i));
      int item = items[other];
      items[other] = items[i];
      items[i] = item;
    }
  }
}
