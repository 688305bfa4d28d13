package org.javelinstat.random;

/**
 * {@code rmultinom}: a binomial for each class but the last, on the count and probability left.
 *
 * <p>A binomial is mirrored above one half, so the last bit of a class's share decides the draw.
 * The shares are therefore worked out as R does on x86-64, with 64-bit significands.
 */
public final class Multinomial {
  private final double[] shares;

  /**
   * Prepares for these weights, which need not add up to 1.
   *
   * @throws IllegalArgumentException unless all are finite, none negative and one positive
   */
  public Multinomial(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight >= 0 ? weight : Double.NaN;
    }
    if (total == 0 || !Double.isFinite(total)) {
      throw new IllegalArgumentException(
          "Multinomial probabilities must be finite and not negative, and one must be positive.");
    }
    Extended left = new Extended(0, 0);
    for (double weight : weights) {
      left = left.plus(weight / total);
    }
    shares = new double[weights.length - 1];
    for (int k = 0; k < shares.length; k++) {
      double probability = weights[k] / total;
      double share = probability == 0 ? 0 : left.shareOf(probability);
      shares[k] = share >= 0 && share < 1 ? share : 1;
      left = left.plus(-probability);
    }
  }

  /** Returns how many of {@code size} items fall in each class. */
  public int[] draw(RRandom random, int size) {
    if (size < 0) {
      throw new IllegalArgumentException(
          "A multinomial `size` must not be negative, but is " + size + ".");
    }
    int[] counts = new int[shares.length + 1];
    int left = size;
    for (int k = 0; k < shares.length && left > 0; k++) {
      counts[k] = (int) random.binomial(left, shares[k]);
      left -= counts[k];
    }
    counts[shares.length] = left;
    return counts;
  }

  /** A number with a 64-bit significand, as the sum of two doubles (Dekker 1971). */
  private record Extended(double high, double low) {
    private static final int FRACTION_BITS = 63;

    Extended plus(double x) {
      double sum = high + x;
      return rounded(sum, errorOfSum(high, x) + low);
    }

    /** Returns x divided by this number, rounded to 64 bits and then to a double. */
    double shareOf(double x) {
      double first = x / high;
      Extended quotient = rounded(first, (Math.fma(-first, high, x) - first * low) / high);
      return quotient.high + quotient.low;
    }

    private static Extended rounded(double a, double b) {
      double high = a + b;
      double low = errorOfSum(a, b);
      // Just below a power of two the bits are worth half as much.
      int exponent = Math.getExponent(low * high < 0 ? Math.nextAfter(high, 0) : high);
      int shift = FRACTION_BITS - exponent;
      return new Extended(high, Math.scalb(Math.rint(Math.scalb(low, shift)), -shift));
    }

    private static double errorOfSum(double a, double b) {
      double sum = a + b;
      double fromB = sum - a;
      return (a - (sum - fromB)) + (b - fromB);
    }
  }
}
