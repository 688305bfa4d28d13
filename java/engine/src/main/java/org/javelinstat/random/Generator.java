package org.javelinstat.random;

/**
 * A source of unsigned 32-bit words, made a block at a time. The stream reads a block from some
 * position to its end, and then asks for the next.
 */
interface Generator {
  /** The length of a block: one turn of the Mersenne Twister. */
  int BLOCK = 624;

  /** Returns the factor that turns a word into a uniform. */
  double scale();

  /** Takes up a {@code .Random.seed}, and returns the position of the next word in the block. */
  int load(int[] seed, int[] block);

  /** Writes the next words, and returns the position of the first. */
  int refill(int[] block);

  /** Returns the length of a {@code .Random.seed}. */
  int seedLength();

  /** Writes all but the kinds of the {@code .Random.seed} of a stream at this position. */
  void save(int position, int[] seed);
}
