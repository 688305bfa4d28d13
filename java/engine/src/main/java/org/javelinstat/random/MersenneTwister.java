package org.javelinstat.random;

/** MT19937 (Matsumoto and Nishimura 1998), R's default generator. */
final class MersenneTwister implements Generator {
  static final int CODE = 3;

  /** The kinds and the position come before the words in {@code .Random.seed}. */
  private static final int HEADER = 2;

  private static final int SHIFT = 397;
  private static final int TWIST = 0x9908b0df;

  /** {@code set.seed} discards this many steps of its congruential generator. */
  private static final int SCRAMBLING_STEPS = 51;

  private final int[] words = new int[BLOCK];

  /** Returns the state that {@code set.seed(seed)} makes. */
  static int[] seed(int kinds, int seed) {
    int[] state = new int[HEADER + BLOCK];
    state[0] = kinds;
    state[1] = BLOCK;
    int x = seed;
    for (int i = -SCRAMBLING_STEPS; i < BLOCK; i++) {
      x = 69069 * x + 1;
      if (i >= 0) {
        state[HEADER + i] = x;
      }
    }
    return state;
  }

  static boolean isValid(int[] seed) {
    if (seed.length != HEADER + BLOCK || seed[1] > BLOCK) {
      return false;
    }
    for (int i = HEADER; i < seed.length; i++) {
      if (seed[i] != 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public double scale() {
    return 0x1p-32;
  }

  @Override
  public int load(int[] seed, int[] block) {
    System.arraycopy(seed, HEADER, words, 0, BLOCK);
    temper(block);
    // R reads a position of 0 as a block that is used up.
    return seed[1] <= 0 ? BLOCK : seed[1];
  }

  @Override
  public int refill(int[] block) {
    int[] x = words;
    for (int k = 0; k < BLOCK - SHIFT; k++) {
      x[k] = x[k + SHIFT] ^ twist(x[k], x[k + 1]);
    }
    for (int k = BLOCK - SHIFT; k < BLOCK - 1; k++) {
      x[k] = x[k + SHIFT - BLOCK] ^ twist(x[k], x[k + 1]);
    }
    x[BLOCK - 1] = x[SHIFT - 1] ^ twist(x[BLOCK - 1], x[0]);
    temper(block);
    return 0;
  }

  @Override
  public int seedLength() {
    return HEADER + BLOCK;
  }

  @Override
  public void save(int position, int[] seed) {
    seed[1] = position;
    System.arraycopy(words, 0, seed, HEADER, BLOCK);
  }

  private static int twist(int upper, int lower) {
    return (((upper & 0x80000000) | (lower & 0x7fffffff)) >>> 1) ^ (-(lower & 1) & TWIST);
  }

  private void temper(int[] block) {
    int[] x = words;
    for (int k = 0; k < BLOCK; k++) {
      int y = x[k];
      y ^= y >>> 11;
      y ^= (y << 7) & 0x9d2c5680;
      y ^= (y << 15) & 0xefc60000;
      block[k] = y ^ (y >>> 18);
    }
  }
}
