package org.javelinstat.family;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/**
 * The normaliser of a positive Tweedie response, log Σ exp(j z) / (j! Γ(j α)) − log y, summed
 * outwards from its largest term (Dunn and Smyth 2005). As z is linear in d, the derivatives are
 * cumulants of j.
 */
final class TweedieSeries {
  /** A term this much smaller than the largest changes no digit. */
  private static final double NEGLIGIBLE = 1e-16;

  /** Beyond this peak the terms are sampled, and not tabled. */
  private static final int LARGEST_TABLED_PEAK = 2000;

  /** Within this |z| neither exp z nor a tabled ratio that matters leaves the range of a double. */
  private static final double LARGEST_EXPONENT = 200;

  /** Far more than a side needs; it ends a sum whose terms are lost to rounding. */
  private static final int MOST_TERMS = 1000;

  private final double below;
  private final double alpha;
  private final double logBelow;
  private final double logAbove;

  /** log(j! Γ(j α)). */
  private double[] divisors = new double[1];

  /** The divisor at j − 1 over that at j, not on the log scale. */
  private double[] ratios = new double[1];

  private double total;
  private double first;
  private double second;
  private double third;

  /** The series for the power 1 + above, which is 2 − below. */
  TweedieSeries(double above, double below) {
    this.below = below;
    alpha = below / above;
    logBelow = Math.log(below);
    logAbove = Math.log(above);
  }

  /** Adds the normaliser to the jet. */
  void add(double logY, double d, Jet jet) {
    double slope = -1 - alpha;
    double z = alpha * (logY - logAbove) + slope * d - logBelow;
    double peak = Math.max(1, Math.floor(Math.exp(below * logY - d - logBelow)));
    if (divisor(peak + 1) - divisor(peak) < z) {
      peak++;
    }
    total = 1;
    first = 0;
    second = 0;
    third = 0;
    if (peak < LARGEST_TABLED_PEAK && Math.abs(z) < LARGEST_EXPONENT) {
      sumByRatios((int) peak, Math.exp(z));
    } else {
      sumBySampling(peak, z);
    }
    double shift = first / total;
    double variance = second / total - shift * shift;
    double skew = third / total - shift * (3 * variance + shift * shift);
    jet.addDispersion(
        peak * z - divisor(peak) + Math.log(total) - logY,
        slope * (peak + shift),
        slope * slope * variance,
        slope * slope * slope * skew);
  }

  private void sumByRatios(int peak, double growth) {
    double term = 1;
    for (int j = peak + 1; term > NEGLIGIBLE; j++) {
      reach(j);
      term *= growth * ratios[j];
      include(j - peak, term);
    }
    term = 1;
    for (int j = peak; j > 1 && term > NEGLIGIBLE; j--) {
      term /= growth * ratios[j];
      include(j - 1 - peak, term);
    }
  }

  /**
   * The terms form a bell, which the trapezoid rule sums exactly at two points to its deviation.
   */
  private void sumBySampling(double peak, double z) {
    double stride = Math.max(1, Math.floor(Math.sqrt(peak / (1 + alpha)) / 2));
    double atPeak = divisor(peak);
    total = stride;
    for (int side = -1; side <= 1; side += 2) {
      double term = 1;
      for (int n = 1; n < MOST_TERMS && term > NEGLIGIBLE && peak + side * n * stride >= 1; n++) {
        double distance = side * n * stride;
        term = Math.exp(distance * z + atPeak - divisor(peak + distance));
        include(distance, stride * term);
      }
    }
  }

  private void include(double distance, double term) {
    total += term;
    first += term * distance;
    second += term * distance * distance;
    third += term * distance * distance * distance;
  }

  private double divisor(double j) {
    if (j < LARGEST_TABLED_PEAK) {
      reach((int) j);
      return divisors[(int) j];
    }
    return computedDivisor(j);
  }

  private double computedDivisor(double j) {
    return LogGamma.factorial(j) + Gamma.logGamma(j * alpha);
  }

  private void reach(int last) {
    int known = divisors.length;
    if (last >= known) {
      divisors = Arrays.copyOf(divisors, 2 * last);
      ratios = Arrays.copyOf(ratios, 2 * last);
      for (int j = known; j < divisors.length; j++) {
        divisors[j] = computedDivisor(j);
        ratios[j] = Math.exp(divisors[j - 1] - divisors[j]);
      }
    }
  }
}
