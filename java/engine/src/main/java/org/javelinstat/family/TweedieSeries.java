package org.javelinstat.family;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/**
 * The normaliser of a positive Tweedie response, log Σ exp(j z) / (j! Γ(j α)) − log y, summed
 * outwards from its largest term (Dunn and Smyth 2005). As z is linear in d, the derivatives are
 * cumulants of j. The one in ψ is the mean, over the terms, of their logarithms' derivatives.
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

  /** The terms fall at least as fast as a Poisson distribution's, so the tables end this far on. */
  private static final int TABLED_DEVIATIONS = 10;

  private static final int TABLED_BEYOND = 20;

  private final double below;
  private final double alpha;
  private final double logBelow;
  private final double logAbove;

  /** log(j! Γ(j α)). */
  private double[] divisors = new double[1];

  /** The divisor at j − 1 over that at j, not on the log scale. */
  private double[] ratios = new double[1];

  /** The divisor at j + 1 over that at j. */
  private double[] inverseRatios = new double[1];

  /** j times the digamma function of j α: the divisor's derivative in α. */
  private double[] divisorSlopes = new double[1];

  private double slopes;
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
    slopes = divisorSlope(peak);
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
    // α = exp(−ψ), and the logarithms of the two shares have the derivatives below and −above.
    double zSlope = 1 - below - alpha * (logY - logAbove - d + below);
    jet.psi += zSlope * (peak + shift) + alpha * slopes / total;
  }

  private void sumByRatios(int peak, double growth) {
    reach(peak + TABLED_DEVIATIONS * (int) Math.sqrt(peak) + TABLED_BEYOND);
    addTabled(peak, 1, growth, ratios);
    addTabled(peak, -1, 1 / growth, inverseRatios);
  }

  /** Adds one side. The sums are local, so that no term waits for the last one's stores. */
  private void addTabled(int peak, int side, double growth, double[] steps) {
    double term = 1;
    double sum = 0;
    double once = 0;
    double twice = 0;
    double thrice = 0;
    double slopeSum = 0;
    double distance = 0;
    for (int j = peak + side; j >= 1 && j < steps.length && term > NEGLIGIBLE; j += side) {
      term *= growth * steps[j];
      distance += side;
      double moment = term * distance;
      sum += term;
      once += moment;
      twice += moment * distance;
      thrice += moment * distance * distance;
      slopeSum += term * divisorSlopes[j];
    }
    total += sum;
    first += once;
    second += twice;
    third += thrice;
    slopes += slopeSum;
  }

  /**
   * The terms form a bell, which the trapezoid rule sums exactly at two points to its deviation.
   */
  private void sumBySampling(double peak, double z) {
    double stride = Math.max(1, Math.floor(Math.sqrt(peak / (1 + alpha)) / 2));
    double atPeak = divisor(peak);
    total = stride;
    slopes *= stride;
    for (int side = -1; side <= 1; side += 2) {
      double term = 1;
      for (int n = 1; n < MOST_TERMS && term > NEGLIGIBLE && peak + side * n * stride >= 1; n++) {
        double distance = side * n * stride;
        term = Math.exp(distance * z + atPeak - divisor(peak + distance));
        include(distance, stride * term);
        slopes += stride * term * divisorSlope(peak + distance);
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

  private double divisorSlope(double j) {
    return j < divisorSlopes.length ? divisorSlopes[(int) j] : j * LogGamma.digamma(j * alpha);
  }

  private double computedDivisor(double j) {
    return LogGamma.factorial(j) + Gamma.logGamma(j * alpha);
  }

  private void reach(int last) {
    int known = divisors.length;
    if (last >= known) {
      divisors = Arrays.copyOf(divisors, 2 * last);
      ratios = Arrays.copyOf(ratios, 2 * last);
      inverseRatios = Arrays.copyOf(inverseRatios, 2 * last);
      divisorSlopes = Arrays.copyOf(divisorSlopes, 2 * last);
      for (int j = known; j < divisors.length; j++) {
        divisors[j] = computedDivisor(j);
        ratios[j] = Math.exp(divisors[j - 1] - divisors[j]);
        inverseRatios[j - 1] = 1 / ratios[j];
        divisorSlopes[j] = j * LogGamma.digamma(j * alpha);
      }
    }
  }
}
