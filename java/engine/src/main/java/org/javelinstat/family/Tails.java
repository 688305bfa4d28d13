package org.javelinstat.family;

import org.apache.commons.math3.special.Beta;

/**
 * The tail areas that give p-values; NaN gives NaN. A simulation needs one for each fit before the
 * JVM has compiled anything, and these plain loops are then far quicker than a library's general
 * continued fractions. Formula numbers are those of the NIST Digital Library (DLMF).
 */
public final class Tails {
  private static final double ACCURACY = 1e-15;

  /** The beta fraction needs about √max(a, b) terms. */
  private static final int MOST_TERMS = 1_000_000;

  /** Below this x the series for erf √x loses under two digits of its complement. */
  private static final double SERIES_LIMIT = 3;

  /** Bisection alone would reach any double in this many steps. */
  private static final int MOST_STEPS = 1100;

  private static final double ROOT_PI = Math.sqrt(Math.PI);

  private Tails() {}

  /** Both tails of t, or of z when the degrees of freedom are infinite. */
  public static double student(double t, double degrees) {
    return fisher(t * t, 1, degrees);
  }

  /** The upper tail of F. The denominator's degrees of freedom may be infinite. */
  public static double fisher(double f, int numerator, double denominator) {
    double x = numerator * f;
    if (Double.isInfinite(denominator) || Double.isInfinite(x)) {
      return chiSquared(x, numerator);
    }
    double a = denominator / 2;
    double b = numerator / 2.0;
    return beta(denominator / (denominator + x), x / (denominator + x), a, b, Beta.logBeta(a, b));
  }

  /** The upper tail of chi-squared, by the recurrence 8.8.6 in the degrees of freedom. */
  public static double chiSquared(double statistic, int degrees) {
    double x = statistic / 2;
    if (!(x > 0) || Double.isInfinite(x)) {
      return x <= 0 ? 1 : x > 0 ? 0 : Double.NaN;
    }
    boolean odd = degrees % 2 == 1;
    double tail = odd ? complementOfErf(x) : 0;
    double logTerm = odd ? Math.log(2 * Math.sqrt(x) / ROOT_PI) - x : -x;
    for (int k = degrees % 2 + 2; k <= degrees; k += 2) {
      tail += Math.exp(logTerm);
      logTerm += Math.log(2 * x / k);
    }
    return Math.min(1, tail);
  }

  /** The quantile of a beta distribution, by Newton's method kept within a bracket. */
  public static double betaQuantile(double probability, double a, double b) {
    double logBeta = Beta.logBeta(a, b);
    double low = 0;
    double high = 1;
    double x = a / (a + b);
    for (int i = 0; i < MOST_STEPS; i++) {
      double excess = beta(x, 1 - x, a, b, logBeta) - probability;
      double step = excess / Math.exp((a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x) - logBeta);
      if (Math.abs(step) < Math.sqrt(ACCURACY) * Math.min(x, 1 - x)) {
        return x - step;
      }
      low = excess < 0 ? x : low;
      high = excess < 0 ? high : x;
      x = x - step > low && x - step < high ? x - step : (low + high) / 2;
    }
    return x;
  }

  /** erfc √x, by the series 7.6.2 or the fraction 7.9.2. */
  private static double complementOfErf(double x) {
    double front = 2 * Math.sqrt(x) * Math.exp(-x) / ROOT_PI;
    if (x < SERIES_LIMIT) {
      double sum = 0;
      double term = 1;
      for (int n = 3; term > ACCURACY * sum / 10; n += 2) {
        sum += term;
        term *= 2 * x / n;
      }
      return 1 - front * sum;
    }
    double rest = 0;
    for (int n = 6 + (int) (100 / x); n > 0; n--) {
      rest = (2 * n - 1) * 2.0 * n / (2 * x + 4 * n + 1 - rest);
    }
    return front / (2 * x + 1 - rest);
  }

  /** The regularised incomplete beta function at x = 1 − y, by the fraction 8.17.22. */
  private static double beta(double x, double y, double a, double b, double logBeta) {
    double logX = x < y ? Math.log(x) : Math.log1p(-y);
    double logY = x < y ? Math.log1p(-x) : Math.log(y);
    double front = Math.exp(a * logX + b * logY - logBeta);
    return x * (a + b + 2) < a + 1
        ? front / (a * fraction(x, a, b))
        : 1 - front / (b * fraction(y, b, a));
  }

  /** 1 + d₁ / (1 + d₂ / ...), by Lentz's ratios of successive numerators and denominators. */
  private static double fraction(double x, double a, double b) {
    double value = 1;
    double up = 1;
    double down = 0;
    for (int n = 1; n < MOST_TERMS; n++) {
      int m = n / 2;
      double d = (n % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) * x / ((a + n - 1) * (a + n));
      up = 1 + d / up;
      down = 1 / (1 + d * down);
      value *= up * down;
      if (n % 2 == 1 && !(Math.abs(up * down - 1) > ACCURACY)) {
        break;
      }
    }
    return value;
  }
}
