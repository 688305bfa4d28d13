package org.javelinstat.random;

/** Algorithm SA (Ahrens and Dieter 1972) for the standard exponential distribution. */
final class Exponential {
  private static final double LOG_2 = Math.log(2);

  /** Element k is the sum of (log 2)^i / i! for i = 1..k + 1, which reaches 1 in 16 terms. */
  private static final double[] SERIES = new double[16];

  /** Multiples of log 2 by repeated addition, which rounds as R does; a uniform exceeds 2^-34. */
  private static final double[] MULTIPLES = new double[34];

  static {
    double term = LOG_2;
    SERIES[0] = term;
    for (int k = 1; k < SERIES.length; k++) {
      term *= LOG_2 / (k + 1);
      SERIES[k] = SERIES[k - 1] + term;
    }
    SERIES[SERIES.length - 1] = 1;
    for (int k = 1; k < MULTIPLES.length; k++) {
      MULTIPLES[k] = MULTIPLES[k - 1] + LOG_2;
    }
  }

  private Exponential() {}

  static double draw(RRandom random) {
    double u = random.uniform();
    // The leading zero bits give the whole multiples of log 2, and the later bits a new uniform.
    int zeros = -1 - Math.getExponent(Math.nextDown(u));
    double rest = u * (double) (2L << zeros) - 1;
    if (rest <= LOG_2) {
      return MULTIPLES[zeros] + rest;
    }
    double least = random.uniform();
    for (int k = 0; rest > SERIES[k]; k++) {
      least = Math.min(least, random.uniform());
    }
    return MULTIPLES[zeros] + least * LOG_2;
  }
}
