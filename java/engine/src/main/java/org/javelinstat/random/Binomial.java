package org.javelinstat.random;

/**
 * {@code rbinom}: inversion for a small mean and BTPE otherwise (Kachitvichyanukul and Schmeiser
 * 1988). Both draw with the smaller of p and 1 - p, and mirror the result if that is 1 - p.
 */
public final class Binomial implements Sampler {
  private static final double SMALLEST_BTPE_MEAN = 30;

  /** Inversion starts again beyond this count, which only rounding error can reach. */
  private static final int LARGEST_INVERTED = 110;

  private final double size;
  private final double probability;
  private final double odds;
  private final double massAtZero;
  private final BinomialHat hat;

  /**
   * Prepares for this number of trials and probability of success.
   *
   * @throws IllegalArgumentException if a draw needs 2^31 - 1 trials or more
   */
  public Binomial(double size, double probability) {
    this.size = size;
    this.probability = probability;
    double p = Math.min(probability, 1 - probability);
    boolean drawn = isValid(size, probability) && size > 0 && p > 0;
    if (drawn && size >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "A binomial `size` must be below " + Integer.MAX_VALUE + ", but is " + size + ".");
    }
    boolean inverted = drawn && size * p < SMALLEST_BTPE_MEAN;
    odds = p / (1 - p);
    massAtZero = inverted ? power(1 - p, (int) size) : 0;
    hat = drawn && !inverted ? new BinomialHat((int) size, p) : null;
  }

  boolean hasParameters(double otherSize, double otherProbability) {
    return size == otherSize && probability == otherProbability;
  }

  @Override
  public double draw(RRandom random) {
    double count;
    if (massAtZero > 0) {
      count = invert(random);
    } else if (hat != null) {
      count = hat.draw(random);
    } else {
      count = isValid(size, probability) ? 0 : Double.NaN;
    }
    return probability > 0.5 ? size - count : count;
  }

  private int invert(RRandom random) {
    double scaledOdds = odds * (size + 1);
    while (true) {
      double left = random.uniform();
      double mass = massAtZero;
      for (int count = 0; count <= LARGEST_INVERTED + 1; count++) {
        if (left < mass) {
          return count;
        }
        left -= mass;
        mass *= scaledOdds / (count + 1) - odds;
      }
    }
  }

  private static boolean isValid(double size, double p) {
    return size >= 0 && Double.isFinite(size) && size == Math.rint(size) && p >= 0 && p <= 1;
  }

  private static double power(double base, int exponent) {
    double result = 1;
    double square = base;
    for (int bits = exponent; bits != 0; bits >>= 1) {
      if ((bits & 1) != 0) {
        result *= square;
      }
      square *= square;
    }
    return result;
  }
}
