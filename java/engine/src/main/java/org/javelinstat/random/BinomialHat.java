package org.javelinstat.random;

/**
 * Algorithm BTPE (Kachitvichyanukul and Schmeiser 1988): rejection from a hat made of a triangle,
 * two parallelograms and two exponential tails. For n trials with p &le; 1/2 and q = 1 - p; p1 to
 * p4 are the cumulative areas of the parts, and c is the parallelograms' height.
 */
final class BinomialHat {
  /** This near the mode, the ratio of probabilities is cheaper than its bounds. */
  private static final int RECURSION_LIMIT = 20;

  private final int n;
  private final int mode;
  private final double p;
  private final double q;
  private final double variance;
  private final double middle;
  private final double c;
  private final double leftRate;
  private final double rightRate;
  private final double p1;
  private final double p2;
  private final double p3;
  private final double p4;

  BinomialHat(int n, double p) {
    this.n = n;
    this.p = p;
    q = 1 - p;
    variance = n * p * q;
    double peak = n * p + p;
    mode = (int) peak;
    middle = mode + 0.5;
    c = 0.134 + 20.5 / (15.3 + mode);
    p1 = Math.floor(2.195 * Math.sqrt(variance) - 4.6 * q) + 0.5;
    double left = middle - p1;
    double right = middle + p1;
    leftRate = tailRate((peak - left) / (peak - left * p));
    rightRate = tailRate((right - peak) / (right * q));
    p2 = p1 * (1 + c + c);
    p3 = p2 + c / leftRate;
    p4 = p3 + c / rightRate;
  }

  int draw(RRandom random) {
    while (true) {
      double u = random.uniform() * p4;
      double v = random.uniform();
      if (u <= p1) {
        return (int) (middle - p1 * v + u);
      }
      long count;
      if (u <= p2) {
        double x = middle - p1 + (u - p1) / c;
        v = v * c + 1 - Math.abs(middle - x) / p1;
        if (v > 1 || v <= 0) {
          continue;
        }
        count = (long) x;
      } else if (u <= p3) {
        count = (long) (middle - p1 + Math.log(v) / leftRate);
        v = v * (u - p2) * leftRate;
      } else {
        count = (long) (middle + p1 - Math.log(v) / rightRate);
        v = v * (u - p3) * rightRate;
      }
      if (count >= 0 && count <= n && accepts((int) count, v)) {
        return (int) count;
      }
    }
  }

  /** Tests v against the probability of this count relative to that of the mode. */
  private boolean accepts(int count, double v) {
    double k = Math.abs(count - mode);
    if (k <= RECURSION_LIMIT || k >= variance / 2 - 1) {
      return v <= massRatio(count);
    }
    double normal = -k * k / (2 * variance);
    double margin = k / variance * ((k * (k / 3 + 0.625) + 1.0 / 6) / variance + 0.5);
    double logV = Math.log(v);
    return logV < normal - margin || (logV <= normal + margin && logV <= logMassRatio(count));
  }

  private double massRatio(int count) {
    double odds = p / q;
    double scaledOdds = odds * (n + 1.0);
    double ratio = 1;
    for (int i = mode + 1; i <= count; i++) {
      ratio *= scaledOdds / i - odds;
    }
    for (int i = count + 1; i <= mode; i++) {
      ratio /= scaledOdds / i - odds;
    }
    return ratio;
  }

  /** The published test adds all four corrections; the exact ratio would leave R's stream. */
  private double logMassRatio(int count) {
    double x = count + 1.0;
    double f = mode + 1.0;
    double z = n + 1.0 - mode;
    double w = n + 1.0 - count;
    return middle * Math.log(f / x)
        + (n - mode + 0.5) * Math.log(z / w)
        + (count - mode) * Math.log(w * p / (x * q))
        + stirling(f)
        + stirling(z)
        + stirling(x)
        + stirling(w);
  }

  private static double stirling(double x) {
    double square = x * x;
    return (13860 - (462 - (132 - (99 - 140 / square) / square) / square) / square) / x / 166320;
  }

  private static double tailRate(double a) {
    return a * (1 + a / 2);
  }
}
