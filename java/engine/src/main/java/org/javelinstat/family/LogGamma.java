package org.javelinstat.family;

import org.apache.commons.math3.special.Gamma;

/**
 * Parts of log Γ(k) with three derivatives in log k. They come from Stirling's series (Abramowitz
 * and Stegun 6.1.40) with its leading terms cancelled by hand, since a library's log-gamma and
 * polygamma functions lose every digit of these differences when k is large.
 */
final class LogGamma {
  /** From here on the series below is exact to double precision. */
  private static final double LARGE = 10;

  /** B₂ₙ / (2n (2n − 1)), the coefficient of x to the power 1 − 2n. */
  private static final double S1 = 1.0 / 12;

  private static final double S2 = -1.0 / 360;
  private static final double S3 = 1.0 / 1260;
  private static final double S4 = -1.0 / 1680;
  private static final double S5 = 1.0 / 1188;
  private static final double S6 = -691.0 / 360360;
  private static final double S7 = 1.0 / 156;

  /** The log factorials that counts and cell sizes usually need. */
  private static final double[] FACTORIALS = new double[256];

  static {
    for (int n = 2; n < FACTORIALS.length; n++) {
      FACTORIALS[n] = FACTORIALS[n - 1] + Math.log(n);
    }
  }

  private LogGamma() {}

  /** log x!, for any x above −1. */
  static double factorial(double x) {
    // A proportion times its trials can miss the whole number by a rounding step.
    int n = (int) (x + 0.5);
    return n < FACTORIALS.length && Math.abs(x - n) < 1e-12 ? FACTORIALS[n] : Gamma.logGamma(x + 1);
  }

  /** The derivative of log Γ at a positive k, to full accuracy; the library's has eight digits. */
  static double digamma(double k) {
    double sum = 0;
    double x = k;
    for (; x < LARGE; x++) {
      sum -= 1 / x;
    }
    double r = 1 / (x * x);
    double tail = 7 * S4 + r * (9 * S5 + r * (11 * S6 + r * 13 * S7));
    return sum + Math.log(x) - 0.5 / x - r * (S1 + r * (3 * S2 + r * (5 * S3 + r * tail)));
  }

  /** Adds {@code sign} times log Γ(k) − k log k + k to the jet's dispersion part. */
  static void addReduced(double sign, double k, double logK, Jet jet) {
    double shift = Math.max(0, Math.ceil(LARGE - k));
    addRemainder(sign, k, shift, jet);
    jet.addDispersion(sign * (Logarithms.HALF_LOG_TWO_PI - logK / 2), -sign / 2, 0, 0);
    if (shift > 0) {
      addLeading(sign, k, shift, jet);
      addProduct(-sign, k, 0, shift, jet);
    }
  }

  /** Adds {@code sign} times log Γ(k + y) − log Γ(k) − y log k to the jet's dispersion part. */
  static void addRising(double sign, double k, double y, Jet jet) {
    if (y <= LARGE && y == Math.rint(y)) {
      addProduct(sign, k, 0, y, jet);
      return;
    }
    double shift = Math.max(0, Math.ceil(LARGE - k));
    double upperShift = Math.max(0, Math.ceil(LARGE - k - y));
    addLeading(sign, k, y + upperShift, jet);
    addRemainder(sign, k, y + upperShift, jet);
    addProduct(-sign, k, y, upperShift, jet);
    addLeading(-sign, k, shift, jet);
    addRemainder(-sign, k, shift, jet);
    addProduct(sign, k, 0, shift, jet);
  }

  /** The sum of log(1 + (first + j) / k) over j below count. */
  private static void addProduct(double sign, double k, double first, double count, Jet jet) {
    double excess = 0;
    double shares = 0;
    double spreads = 0;
    double skews = 0;
    double inverse = 1 / k;
    for (int j = first == 0 ? 1 : 0; j < count; j++) {
      double ratio = (first + j) * inverse;
      double share = ratio / (1 + ratio);
      double spread = share * (1 - share);
      excess += ratio * (1 + excess);
      shares += share;
      spreads += spread;
      skews += spread * (1 - 2 * share);
    }
    jet.addDispersion(
        sign * Logarithms.log1p(excess), -sign * shares, sign * spreads, -sign * skews);
  }

  /** (k + a − ½) log(1 + a / k) − a. */
  private static void addLeading(double sign, double k, double a, Jet jet) {
    double log = Logarithms.log1p(a / k);
    double share = a / (k + a);
    double spread = share * (1 - share);
    double n = k + a - 0.5;
    jet.addDispersion(
        sign * (n * log - a),
        sign * (k * log - n * share),
        sign * (k * (log - 2 * share) + n * spread),
        sign * (k * (log - 3 * share + 3 * spread) - n * spread * (1 - 2 * share)));
  }

  /** The remainder of Stirling's formula at k + a. */
  private static void addRemainder(double sign, double k, double a, Jet jet) {
    double inverse = 1 / (k + a);
    double x = inverse * inverse;
    double x2 = x * x;
    double t1 = sign * inverse * S1;
    double t2 = sign * inverse * S2 * x;
    double t3 = sign * inverse * S3 * x2;
    double power = sign * inverse * x * x2;
    double t4 = power * S4;
    double t5 = power * S5 * x;
    double t6 = power * S6 * x2;
    double t7 = power * S7 * x * x2;
    // Term n has the power −m, for m = 2n − 1, so its derivatives gain m, m + 1 and m + 2 in turn.
    double value = t1 + t2 + (t3 + t4) + (t5 + t6 + t7);
    double first = -(t1 + 3 * t2 + (5 * t3 + 7 * t4) + (9 * t5 + 11 * t6 + 13 * t7));
    double second = 2 * t1 + 12 * t2 + (30 * t3 + 56 * t4) + (90 * t5 + 132 * t6 + 182 * t7);
    double third = -(6 * t1 + 60 * t2 + (210 * t3 + 504 * t4) + (990 * t5 + 1716 * t6 + 2730 * t7));
    double share = k * inverse;
    first *= share;
    second *= share * share;
    third *= share * share * share;
    jet.addDispersion(value, first, first + second, first + 3 * second + third);
  }
}
