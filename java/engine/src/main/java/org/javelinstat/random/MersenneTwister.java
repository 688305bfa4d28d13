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

  /** No word of a stretch this long depends on a new word of the same stretch. */
  private static final int STRETCH = BLOCK - SHIFT;

  /** The state, and then a copy of its first word. */
  private final int[] words = new int[BLOCK + 1];

  // The words 1 and SHIFT places on. The JIT vectorises a loop only if all its indices agree.
  private final int[] next = new int[BLOCK];
  private final int[] far = new int[BLOCK];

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
    for (int k = 0; k < BLOCK; k++) {
      block[k] = temper(words[k]);
    }
    // R reads a position of 0 as a block that is used up.
    return seed[1] <= 0 ? BLOCK : seed[1];
  }

  @Override
  public int refill(int[] block) {
    for (int from = 0; from < BLOCK; from += STRETCH) {
      int length = Math.min(STRETCH, BLOCK - from);
      words[BLOCK] = words[0];
      System.arraycopy(words, from + 1, next, from, length);
      System.arraycopy(words, (from + SHIFT) % BLOCK, far, from, length);
      twist(words, next, far, block, from, from + length);
    }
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

  private static void twist(int[] words, int[] next, int[] far, int[] block, int from, int to) {
    for (int k = from; k < to; k++) {
      int joined = (words[k] & 0x80000000) | (next[k] & 0x7fffffff);
      int word = far[k] ^ (joined >>> 1) ^ (((joined << 31) >> 31) & TWIST);
      words[k] = word;
      block[k] = temper(word);
    }
  }

  private static int temper(int word) {
    int y = word ^ (word >>> 11);
    y ^= (y << 7) & 0x9d2c5680;
    y ^= (y << 15) & 0xefc60000;
    return y ^ (y >>> 18);
  }
}
