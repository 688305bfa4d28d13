package org.javelinstat.random;

import static org.javelinstat.random.Generator.BLOCK;

import java.util.Arrays;

/**
 * R's random stream. From the same {@code .Random.seed} each method gives the value of the R
 * function it names, and leaves the state that R would.
 *
 * <p>The generators are Mersenne-Twister and L'Ecuyer-CMRG, with normals by inversion and either
 * sample kind. As in R, invalid parameters of a distribution give NaN, and neither they nor a
 * degenerate distribution use a draw. For many draws with one set of parameters, see {@link
 * Sampler}. Not thread-safe.
 */
public final class RRandom {
  /** The first element of a state is generator + 100 normal kind + 10000 sample kind. */
  private static final int DEFAULT_KINDS = 10403;

  private static final int NORMAL_KIND_UNIT = 100;
  private static final int INVERSION_AND_ROUNDING = 4;
  private static final int INVERSION_AND_REJECTION = 104;

  /** What a word of zero becomes, so that no uniform is 0: about half of 1 / (2^32 - 1). */
  private static final double SMALLEST_UNIFORM = 0.5 * 2.328306437080797e-10;

  private final int[] block = new int[BLOCK];
  private int position;
  private Generator generator;
  private double scale;
  private int kinds;

  /** Whether a uniform is its word over 2^32, so that the bits of two can be joined as they are. */
  private boolean wholeWords;

  // The latest set-ups, because callers seldom change these parameters between draws.
  private Binomial binomial;
  private Gamma gamma;

  // The normals of a block that lie in the tails: their probabilities, and where they belong.
  private final double[] tailProbabilities = new double[BLOCK / 2];
  private final int[] tailPlaces = new int[BLOCK / 2];

  private RRandom(int[] state) {
    restore(state);
  }

  /** Returns the stream after {@code set.seed(seed)} with R's default kinds. */
  public static RRandom seeded(int seed) {
    return new RRandom(MersenneTwister.seed(DEFAULT_KINDS, seed));
  }

  /**
   * Returns a stream that continues a {@code .Random.seed}.
   *
   * @throws IllegalArgumentException unless it is one that {@link #canContinue} accepts
   */
  public static RRandom fromState(int[] dotRandomSeed) {
    return new RRandom(dotRandomSeed);
  }

  /** Returns whether this is a sound {@code .Random.seed} of the kinds implemented here. */
  public static boolean canContinue(int[] state) {
    if (state.length == 0) {
      return false;
    }
    int code = state[0] % NORMAL_KIND_UNIT;
    int methods = state[0] / NORMAL_KIND_UNIT;
    return (methods == INVERSION_AND_REJECTION || methods == INVERSION_AND_ROUNDING)
        && ((code == MersenneTwister.CODE && MersenneTwister.isValid(state))
            || (code == LecuyerCmrg.CODE && LecuyerCmrg.isValid(state)));
  }

  /** Returns the {@code .Random.seed} that R would hold now. */
  public int[] state() {
    return state(null);
  }

  /** As {@link #state()}, but reuses {@code spare} if it is an array of the right length. */
  public int[] state(int[] spare) {
    int length = generator.seedLength();
    int[] seed = spare != null && spare.length == length ? spare : new int[length];
    seed[0] = kinds;
    generator.save(position, seed);
    return seed;
  }

  /** Moves this stream to a {@code .Random.seed}, which may be of other kinds. */
  public void restore(int[] state) {
    if (!canContinue(state)) {
      throw new IllegalArgumentException(
          "`.Random.seed` must be a state of Mersenne-Twister or L'Ecuyer-CMRG, "
              + "with normal.kind = \"Inversion\".");
    }
    if (state[0] != kinds) {
      kinds = state[0];
      generator = isLecuyer() ? new LecuyerCmrg() : new MersenneTwister();
      scale = generator.scale();
      wholeWords = scale == 0x1p-32;
    }
    position = generator.load(state, block);
  }

  /** Returns a separate stream that will give the same draws as this one. */
  public RRandom copy() {
    return new RRandom(state());
  }

  /** {@code parallel::nextRNGStream}: a new L'Ecuyer-CMRG stream, 2^127 uniforms on. */
  public RRandom nextStream() {
    return jumped(LecuyerCmrg.LOG2_STREAM_LENGTH);
  }

  /** {@code parallel::nextRNGSubStream}: a new L'Ecuyer-CMRG stream, 2^76 uniforms on. */
  public RRandom nextSubStream() {
    return jumped(LecuyerCmrg.LOG2_SUBSTREAM_LENGTH);
  }

  /** {@code runif(1)}: strictly between 0 and 1. */
  public double uniform() {
    return toUniform(word());
  }

  private int word() {
    if (position == BLOCK) {
      position = generator.refill(block);
    }
    return block[position++];
  }

  /** {@code runif(1, a, b)}. */
  public double uniform(double a, double b) {
    if (!Double.isFinite(a) || !Double.isFinite(b) || b < a) {
      return Double.NaN;
    }
    return a == b ? a : a + (b - a) * uniform();
  }

  /** {@code rnorm(1)}. */
  public double normal() {
    return NormalQuantile.of(normalProbability());
  }

  /** Uses the stream as {@link #normal()} does, and gives the probability behind the normal. */
  double normalProbability() {
    return normalProbability(word(), word());
  }

  /** {@code rnorm(1, mean, sd)}. */
  public double normal(double mean, double sd) {
    if (sd < 0 || !Double.isFinite(sd)) {
      return Double.NaN;
    }
    return sd == 0 || !Double.isFinite(mean) ? mean : mean + sd * normal();
  }

  /** {@code rnorm(count)}, written from {@code from} on; faster than single draws. */
  public void fillNormal(double[] out, int from, int count) {
    int end = from + count;
    for (int next = from; next < end; ) {
      int pairs = Math.min(end - next, (BLOCK - position) / 2);
      if (pairs == 0) {
        out[next++] = normal();
      } else {
        int tails = takeOffsets(out, next, pairs);
        NormalQuantile.centralInPlace(out, next, next + pairs);
        mendTails(out, tails);
        next += pairs;
      }
    }
  }

  /**
   * Writes each normal's probability less 1/2. Lists those in the tails, and returns their number.
   * All are first taken as central, since a branch on a random value cannot be predicted.
   */
  private int takeOffsets(double[] out, int from, int pairs) {
    int word = position;
    int tails = 0;
    for (int i = 0; i < pairs; i++) {
      double p = normalProbability(block[word + 2 * i], block[word + 2 * i + 1]);
      out[from + i] = p - 0.5;
      tailProbabilities[tails] = p;
      tailPlaces[tails] = from + i;
      tails += NormalQuantile.tails(p);
    }
    position = word + 2 * pairs;
    return tails;
  }

  private void mendTails(double[] out, int tails) {
    for (int k = 0; k < tails; k++) {
      out[tailPlaces[k]] = NormalQuantile.tail(tailProbabilities[k]);
    }
  }

  /** {@code rnorm(count, mean, sd)}, written from {@code from} on. */
  public void fillNormal(double[] out, int from, int count, double mean, double sd) {
    if (sd > 0 && Double.isFinite(sd) && Double.isFinite(mean)) {
      fillNormal(out, from, count);
      for (int i = from; i < from + count; i++) {
        out[i] = mean + sd * out[i];
      }
    } else {
      Arrays.fill(out, from, from + count, normal(mean, sd));
    }
  }

  /** Moves on as {@code rnorm(count)} does, in a small part of the time. */
  public void skipNormals(long count) {
    long left = 2 * count;
    while (left > BLOCK - position) {
      left -= BLOCK - position;
      position = generator.refill(block);
    }
    position += (int) left;
  }

  /** {@code rexp(1)}. */
  public double exponential() {
    return Exponential.draw(this);
  }

  /** {@code rbinom(1, size, p)}. */
  public double binomial(double size, double p) {
    if (size == 1) {
      return new Bernoulli(p).draw(this);
    }
    if (binomial == null || !binomial.hasParameters(size, p)) {
      binomial = new Binomial(size, p);
    }
    return binomial.draw(this);
  }

  /** {@code rpois(1, mean)}. */
  public double poisson(double mean) {
    return new Poisson(mean, 1).draw(this);
  }

  /** {@code rgamma(1, shape, scale = scale)}. */
  public double gamma(double shape, double scale) {
    if (gamma == null || !gamma.hasShape(shape)) {
      gamma = new Gamma(shape, 1);
    }
    return gamma.drawWithScale(this, scale);
  }

  /** {@code rnbinom(1, size, mu = mu)}. */
  public double negativeBinomial(double size, double mu) {
    if (size > 0 && mu >= 0 && Double.isFinite(mu)) {
      double shape = finiteShape(size);
      return poisson(gamma(shape, mu / shape));
    }
    return Double.NaN;
  }

  /** {@code rnbinom(1, size, prob)}. */
  public double negativeBinomialByProbability(double size, double prob) {
    if (size > 0 && prob > 0 && prob <= 1) {
      return poisson(gamma(finiteShape(size), (1 - prob) / prob));
    }
    return Double.NaN;
  }

  /** {@code rt(1, df)}. */
  public double studentT(double df) {
    if (df > 0) {
      double z = normal();
      return Double.isInfinite(df) ? z : z / Math.sqrt(gamma(df / 2, 2) / df);
    }
    return Double.NaN;
  }

  /** {@code sample.int(n, 1) - 1}: an index from 0 to n - 1. */
  public int index(int n) {
    if (n < 1) {
      throw new IllegalArgumentException("Cannot choose among " + n + " items.");
    }
    if (kinds / NORMAL_KIND_UNIT == INVERSION_AND_ROUNDING) {
      return (int) (n * uniform());
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(n - 1);
    int mask = (int) ((1L << bits) - 1);
    while (true) {
      int value = (int) (0x1p16 * uniform());
      if (bits >= 16) {
        value = (value << 16) | (int) (0x1p16 * uniform());
      }
      if ((value & mask) < n) {
        return value & mask;
      }
    }
  }

  /** {@code sample.int(n, k, replace) - 1}: k indices from 0 to n - 1. */
  public int[] sample(int n, int k, boolean replace) {
    return Indices.sample(this, n, k, replace);
  }

  /** Draws {@code count} uniforms, and returns how many are below a threshold of 1/2 or more. */
  int countBelow(double threshold, int count) {
    long limit = firstWordNotBelow(threshold);
    long below = 0;
    int left = count;
    while (left > 0) {
      if (position == BLOCK) {
        position = generator.refill(block);
      }
      int end = position + Math.min(left, BLOCK - position);
      for (int i = position; i < end; i++) {
        below += (Integer.toUnsignedLong(block[i]) - limit) >>> 63;
      }
      left -= end - position;
      position = end;
    }
    return (int) below;
  }

  /** Draws {@code count} uniforms, and writes {@code values[1]} for those below the threshold. */
  void fillByThreshold(double threshold, double[] values, double[] out, int from, int count) {
    long limit = firstWordNotBelow(threshold);
    for (int next = from; next < from + count; ) {
      if (position == BLOCK) {
        position = generator.refill(block);
      }
      int word = position;
      int words = Math.min(from + count - next, BLOCK - word);
      for (int i = 0; i < words; i++) {
        out[next + i] = values[(int) ((Integer.toUnsignedLong(block[word + i]) - limit) >>> 63)];
      }
      position += words;
      next += words;
    }
  }

  /** The smallest word whose uniform is not below the threshold; the quotient can be one out. */
  private long firstWordNotBelow(double threshold) {
    long limit = (long) (threshold / scale) - 1;
    while ((double) limit * scale < threshold) {
      limit++;
    }
    return limit;
  }

  private double toUniform(int word) {
    return word == 0 ? SMALLEST_UNIFORM : (double) Integer.toUnsignedLong(word) * scale;
  }

  /** One uniform has too few bits for the tails, so 27 bits of a first are joined to a second. */
  private double normalProbability(int first, int second) {
    if (wholeWords && second != 0) {
      return (double) ((long) (first >>> 5) << 32 | (second & 0xffffffffL)) * 0x1p-59;
    }
    return ((int) (0x1p27 * toUniform(first)) + toUniform(second)) * 0x1p-27;
  }

  /** An infinite size still draws its gamma, with the largest shape that cannot overflow. */
  private static double finiteShape(double size) {
    return Double.isInfinite(size) ? Double.MAX_VALUE / 2 : size;
  }

  private boolean isLecuyer() {
    return kinds % NORMAL_KIND_UNIT == LecuyerCmrg.CODE;
  }

  private RRandom jumped(int log2Steps) {
    if (!isLecuyer()) {
      throw new IllegalArgumentException("Only the L'Ecuyer-CMRG generator has streams.");
    }
    return new RRandom(LecuyerCmrg.jump(state(), log2Steps));
  }
}
