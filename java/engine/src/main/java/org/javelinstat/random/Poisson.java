package org.javelinstat.random;

import java.util.Arrays;

/** {@code rpois}: inversion for a mean below 10, and {@link PoissonRejection} from there on. */
public final class Poisson implements Sampler {
  private static final double SMALLEST_REJECTION_MEAN = 10;

  /** Inversion starts again beyond this count, as in Ahrens and Dieter (1982). */
  private static final int LARGEST_INVERTED = 35;

  /** With this many slices of (0, 1), few hold a step of the distribution function. */
  private static final int SLICES = 128;

  /** The table and its guide cost about as much as this many searches without them. */
  private static final int REPAYS_TABLE = 24;

  private final double mean;

  /** The mass at zero; 0 unless the draw is by inversion. */
  private final double massAtZero;

  /** The distribution function, closed by a 1; null unless it is used. */
  private final double[] cumulative;

  /** The smallest count in each slice, where a search starts (Chen and Asau 1974). */
  private final byte[] guide;

  /** Prepares for many draws with this mean. */
  public Poisson(double mean) {
    this(mean, Integer.MAX_VALUE);
  }

  /** Prepares for about so many draws, which decides only how much is worked out beforehand. */
  public Poisson(double mean, int draws) {
    this.mean = mean;
    massAtZero = mean > 0 && mean < SMALLEST_REJECTION_MEAN ? Math.exp(-mean) : 0;
    cumulative = massAtZero > 0 && draws >= REPAYS_TABLE ? distributionFunction() : null;
    guide = cumulative == null ? null : guide(cumulative);
  }

  @Override
  public double draw(RRandom random) {
    if (massAtZero > 0) {
      return cumulative == null ? search(random) : lookUp(random);
    }
    if (mean > 0 && Double.isFinite(mean)) {
      return PoissonRejection.draw(random, mean);
    }
    return mean == 0 ? 0 : Double.NaN;
  }

  private int lookUp(RRandom random) {
    while (true) {
      double u = random.uniform();
      int count = guide[(int) (u * SLICES)];
      while (u > cumulative[count]) {
        count++;
      }
      if (count <= LARGEST_INVERTED) {
        return count;
      }
    }
  }

  private int search(RRandom random) {
    while (true) {
      double u = random.uniform();
      double mass = massAtZero;
      double total = mass;
      for (int count = 0; count <= LARGEST_INVERTED; count++) {
        if (u <= total) {
          return count;
        }
        mass *= mean / (count + 1);
        total += mass;
      }
    }
  }

  private double[] distributionFunction() {
    double[] table = new double[LARGEST_INVERTED + 2];
    double mass = massAtZero;
    table[0] = mass;
    for (int count = 1; count <= LARGEST_INVERTED; count++) {
      mass *= mean / count;
      table[count] = table[count - 1] + mass;
    }
    table[LARGEST_INVERTED + 1] = 1;
    return table;
  }

  private static byte[] guide(double[] cumulative) {
    byte[] guide = new byte[SLICES];
    int slice = 0;
    for (byte count = 0; slice < SLICES; count++) {
      int end = Math.min(SLICES, (int) (cumulative[count] * SLICES) + 1);
      Arrays.fill(guide, slice, end, count);
      slice = end;
    }
    return guide;
  }
}
