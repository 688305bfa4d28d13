package org.javelinstat.random;

import java.util.Arrays;

/** {@code rpois}: inversion for a mean below 10, and {@link PoissonRejection} from there on. */
public final class Poisson implements Sampler {
  private static final double SMALLEST_REJECTION_MEAN = 10;

  /** Inversion starts again beyond this count, as in Ahrens and Dieter (1982). */
  private static final int LARGEST_INVERTED = 35;

  /** With this many slices of (0, 1), few hold a step of the distribution function. */
  private static final int SLICES = 128;

  private final double mean;

  /** The distribution function, closed by a 1; null unless the draw is by inversion. */
  private final double[] cumulative;

  /** The smallest count in each slice, where a search starts (Chen and Asau 1974). */
  private final byte[] guide;

  /** Prepares for this mean. */
  public Poisson(double mean) {
    this.mean = mean;
    cumulative = mean > 0 && mean < SMALLEST_REJECTION_MEAN ? distributionFunction(mean) : null;
    guide = cumulative == null ? null : guide(cumulative);
  }

  /** Draws with no set-up, for a mean that is used once. */
  static double drawOnce(RRandom random, double mean) {
    if (mean >= SMALLEST_REJECTION_MEAN) {
      return Double.isFinite(mean) ? PoissonRejection.draw(random, mean) : Double.NaN;
    }
    if (mean > 0) {
      return invert(random, mean);
    }
    return mean == 0 ? 0 : Double.NaN;
  }

  @Override
  public double draw(RRandom random) {
    if (cumulative == null) {
      return drawOnce(random, mean);
    }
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

  private static int invert(RRandom random, double mean) {
    double massAtZero = Math.exp(-mean);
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

  private static double[] distributionFunction(double mean) {
    double[] table = new double[LARGEST_INVERTED + 2];
    double mass = Math.exp(-mean);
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
