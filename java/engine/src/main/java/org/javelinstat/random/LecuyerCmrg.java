package org.javelinstat.random;

/**
 * MRG32k3a (L'Ecuyer 1999), with the streams and substreams of L'Ecuyer, Simard, Chen and Kelton
 * (2002). It combines x[n] = A12 x[n-2] - A13 x[n-3] mod M1 and y[n] = A21 y[n-1] - A23 y[n-3] mod
 * M2.
 */
final class LecuyerCmrg implements Generator {
  static final int CODE = 7;
  static final int LOG2_STREAM_LENGTH = 127;
  static final int LOG2_SUBSTREAM_LENGTH = 76;

  private static final long M1 = 4294967087L;
  private static final long M2 = 4294944443L;
  private static final long A12 = 1403580;
  private static final long A13 = 810728;
  private static final long A21 = 527612;
  private static final long A23 = 1370589;
  private static final int ORDER = 3;
  private static final int WORDS = 2 * ORDER;

  /** Only the end of a block is filled, because saving a state replays the words read so far. */
  private static final int FIRST = BLOCK - 128;

  private final long[] before = new long[WORDS];
  private final long[] after = new long[WORDS];

  static boolean isValid(int[] seed) {
    return seed.length == 1 + WORDS && isValid(seed, 1, M1) && isValid(seed, 1 + ORDER, M2);
  }

  private static boolean isValid(int[] seed, int from, long modulus) {
    long largest = 0;
    for (int i = from; i < from + ORDER; i++) {
      largest = Math.max(largest, Integer.toUnsignedLong(seed[i]));
    }
    return largest > 0 && largest < modulus;
  }

  /** Returns the state 2 to the power {@code log2Steps} words on. */
  static int[] jump(int[] seed, int log2Steps) {
    int[] jumped = seed.clone();
    jump(jumped, 1, new long[][] {{0, 1, 0}, {0, 0, 1}, {M1 - A13, A12, 0}}, M1, log2Steps);
    jump(jumped, 1 + ORDER, new long[][] {{0, 1, 0}, {0, 0, 1}, {M2 - A23, 0, A21}}, M2, log2Steps);
    return jumped;
  }

  private static void jump(int[] seed, int from, long[][] step, long modulus, int log2Steps) {
    long[][] power = step;
    for (int i = 0; i < log2Steps; i++) {
      power = multiply(power, power, modulus);
    }
    long[][] column = new long[ORDER][1];
    for (int i = 0; i < ORDER; i++) {
      column[i][0] = Integer.toUnsignedLong(seed[from + i]);
    }
    column = multiply(power, column, modulus);
    for (int i = 0; i < ORDER; i++) {
      seed[from + i] = (int) column[i][0];
    }
  }

  private static long[][] multiply(long[][] a, long[][] b, long modulus) {
    long[][] product = new long[ORDER][b[0].length];
    for (int i = 0; i < ORDER; i++) {
      for (int j = 0; j < b[0].length; j++) {
        for (int k = 0; k < ORDER; k++) {
          // Both factors are below 2^32, so the sum fits in 64 unsigned bits.
          product[i][j] = Long.remainderUnsigned(product[i][j] + a[i][k] * b[k][j], modulus);
        }
      }
    }
    return product;
  }

  @Override
  public double scale() {
    return 1.0 / (M1 + 1);
  }

  @Override
  public int load(int[] seed, int[] block) {
    for (int i = 0; i < WORDS; i++) {
      after[i] = Integer.toUnsignedLong(seed[1 + i]);
    }
    return BLOCK;
  }

  @Override
  public int refill(int[] block) {
    System.arraycopy(after, 0, before, 0, WORDS);
    advance(after, block, FIRST, BLOCK);
    return FIRST;
  }

  @Override
  public int seedLength() {
    return 1 + WORDS;
  }

  @Override
  public void save(int position, int[] seed) {
    long[] state = after;
    if (position < BLOCK) {
      state = before.clone();
      advance(state, new int[position - FIRST], 0, position - FIRST);
    }
    for (int i = 0; i < WORDS; i++) {
      seed[1 + i] = (int) state[i];
    }
  }

  private static void advance(long[] state, int[] out, int from, int to) {
    long x0 = state[0];
    long x1 = state[1];
    long x2 = state[2];
    long y0 = state[3];
    long y1 = state[4];
    long y2 = state[5];
    for (int i = from; i < to; i++) {
      long x = (A12 * x1 + A13 * (M1 - x0)) % M1;
      long y = (A21 * y2 + A23 * (M2 - y0)) % M2;
      x0 = x1;
      x1 = x2;
      x2 = x;
      y0 = y1;
      y1 = y2;
      y2 = y;
      // x - y, plus M1 unless that is positive; the sign is too random to branch on.
      out[i] = (int) (x - y + (((x - y - 1) >> 63) & M1));
    }
    state[0] = x0;
    state[1] = x1;
    state[2] = x2;
    state[3] = y0;
    state[4] = y1;
    state[5] = y2;
  }
}
