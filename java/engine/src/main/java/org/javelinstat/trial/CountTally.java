package org.javelinstat.trial;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Tallies counts by value: small ones in an array, and the rare large ones in a map. */
final class CountTally {
  /** Most counts are below this, and an array so long is quick to scan. */
  private static final int SMALL = 4096;

  private final int[] small = new int[SMALL];
  private final Map<Double, Integer> large = new TreeMap<>();
  private int end;

  void add(double[] counts, int from, int to) {
    for (int i = from; i < to; i++) {
      if (counts[i] >= 0 && counts[i] < SMALL) {
        int count = (int) counts[i];
        small[count]++;
        end = Math.max(end, count + 1);
      } else {
        large.merge(counts[i], 1, Integer::sum);
      }
    }
  }

  /** Gives the table so far, and starts again. */
  Frequencies take() {
    double[] values = new double[end + large.size()];
    double[] times = new double[values.length];
    int distinct = 0;
    for (int count = 0; count < end; count++) {
      if (small[count] > 0) {
        values[distinct] = count;
        times[distinct++] = small[count];
        small[count] = 0;
      }
    }
    for (Map.Entry<Double, Integer> entry : large.entrySet()) {
      values[distinct] = entry.getKey();
      times[distinct++] = entry.getValue();
    }
    end = 0;
    large.clear();
    return new Frequencies(Arrays.copyOf(values, distinct), Arrays.copyOf(times, distinct));
  }
}
