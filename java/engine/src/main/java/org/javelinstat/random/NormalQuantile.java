package org.javelinstat.random;

/** The standard normal quantile function: algorithm AS 241, PPND16 (Wichura 1988). */
public final class NormalQuantile {
  /** The central approximation covers probabilities this close to one half. */
  private static final double CENTRE = 0.425;

  private static final double CENTRE_SQUARED = 0.180625;

  private NormalQuantile() {}

  /** Returns the z with P(Z &le; z) = p: infinite at 0 and 1, and NaN outside them. */
  public static double of(double p) {
    double q = p - 0.5;
    return Math.abs(q) <= CENTRE ? central(q) : tail(p);
  }

  /** Replaces {@code count} probabilities, starting at {@code from}, by their quantiles. */
  public static void inPlace(double[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      values[i] = of(values[i]);
    }
  }

  /** 1 if p lies in a tail, and otherwise 0, found without a branch. */
  static int tails(double p) {
    return (int) (Double.doubleToRawLongBits(CENTRE - Math.abs(p - 0.5)) >>> 63);
  }

  /** Replaces each q by the quantile of 1/2 + q, unless that lies in a tail. It vectorises. */
  static void centralInPlace(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = central(values[i]);
    }
  }

  private static double central(double q) {
    double r = CENTRE_SQUARED - q * q;
    return q * centralNumerator(r) / centralDenominator(r);
  }

  static double tail(double p) {
    double r = Math.sqrt(-Math.log(Math.min(p, 1 - p)));
    if (r <= 5) {
      return Math.copySign(nearNumerator(r - 1.6) / nearDenominator(r - 1.6), p - 0.5);
    }
    double z = Double.isInfinite(r) ? r : farNumerator(r - 5) / farDenominator(r - 5);
    return Math.copySign(z, p - 0.5);
  }

  private static double centralNumerator(double r) {
    double sum = 2509.0809287301227 * r + 33430.57558358813;
    sum = sum * r + 67265.7709270087;
    sum = sum * r + 45921.95393154987;
    sum = sum * r + 13731.69376550946;
    sum = sum * r + 1971.5909503065513;
    sum = sum * r + 133.14166789178438;
    return sum * r + 3.3871328727963665;
  }

  private static double centralDenominator(double r) {
    double sum = 5226.495278852854 * r + 28729.085735721943;
    sum = sum * r + 39307.89580009271;
    sum = sum * r + 21213.794301586597;
    sum = sum * r + 5394.196021424751;
    sum = sum * r + 687.1870074920579;
    sum = sum * r + 42.31333070160091;
    return sum * r + 1.0;
  }

  private static double nearNumerator(double r) {
    double sum = 0.0007745450142783414 * r + 0.022723844989269184;
    sum = sum * r + 0.2417807251774506;
    sum = sum * r + 1.2704582524523684;
    sum = sum * r + 3.6478483247632045;
    sum = sum * r + 5.769497221460691;
    sum = sum * r + 4.630337846156546;
    return sum * r + 1.4234371107496835;
  }

  private static double nearDenominator(double r) {
    double sum = 1.0507500716444169e-09 * r + 0.0005475938084995345;
    sum = sum * r + 0.015198666563616457;
    sum = sum * r + 0.14810397642748008;
    sum = sum * r + 0.6897673349851;
    sum = sum * r + 1.6763848301838038;
    sum = sum * r + 2.053191626637759;
    return sum * r + 1.0;
  }

  private static double farNumerator(double r) {
    double sum = 2.0103343992922881e-07 * r + 2.7115555687434876e-05;
    sum = sum * r + 0.0012426609473880784;
    sum = sum * r + 0.026532189526576124;
    sum = sum * r + 0.29656057182850487;
    sum = sum * r + 1.7848265399172913;
    sum = sum * r + 5.463784911164114;
    return sum * r + 6.657904643501103;
  }

  private static double farDenominator(double r) {
    double sum = 2.0442631033899397e-15 * r + 1.421511758316446e-07;
    sum = sum * r + 1.8463183175100548e-05;
    sum = sum * r + 0.0007868691311456133;
    sum = sum * r + 0.014875361290850615;
    sum = sum * r + 0.1369298809227358;
    sum = sum * r + 0.599832206555888;
    return sum * r + 1.0;
  }
}
