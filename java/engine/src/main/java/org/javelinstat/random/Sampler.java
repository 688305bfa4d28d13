package org.javelinstat.random;

/**
 * A distribution whose set-up is done once, for many draws with the same parameters. Samplers are
 * immutable. The bulk methods use the stream exactly as that many single draws would. As in R,
 * invalid parameters give NaN and use no draw.
 */
public interface Sampler {
  /** Returns one value. */
  double draw(RRandom random);

  /** Writes {@code count} values, starting at {@code from}. */
  default void fill(RRandom random, double[] out, int from, int count) {
    for (int i = from; i < from + count; i++) {
      out[i] = draw(random);
    }
  }

  /** Returns the sum of {@code count} values. */
  default double sum(RRandom random, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += draw(random);
    }
    return sum;
  }
}
