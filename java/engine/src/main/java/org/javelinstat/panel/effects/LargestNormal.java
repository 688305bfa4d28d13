package org.javelinstat.panel.effects;

import java.util.Arrays;
import org.apache.commons.math3.primes.Primes;
import org.javelinstat.family.Tails;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Spectrum;
import org.javelinstat.random.NormalQuantile;

/**
 * The distribution of max |Z_k| over K standard normals whose correlation may be singular.
 *
 * <p>P(max |Z_k| &gt; c) = sum_j P(|Z_j| &gt; c) E[1 / S given Z_j &gt; c], where S counts the
 * |Z_k| above c. The expectations are taken over fixed quasi-random points, so the result is
 * deterministic, keeps its relative accuracy far into the tail, and lies between the tail of one
 * normal and Bonferroni's bound.
 */
final class LargestNormal {
  /** Enough for a critical value good to about 0.003. */
  private static final int POINTS = 1 << 15;

  /** Large families take fewer points, so that the stored draws stay near 64 MB. */
  private static final int MOST_VALUES = 1 << 23;

  /** A correlation's eigenvalue below this is rounding error. */
  private static final double NULL_EIGENVALUE = 1e-10;

  /** Well below the error of the integration. */
  private static final double TOLERANCE = 1e-4;

  /** Above this probability the plain share of draws is the more accurate estimate. */
  private static final double COMMON = 0.25;

  /** Below this probability an eighth of the points gives all the digits that matter. */
  private static final double REMOTE = 1e-5;

  private final double[] correlation;
  private final int size;
  private final int pointsEach;
  private final double[] draws;
  private final double[] maxima;

  LargestNormal(double[] correlation, int size) {
    this.correlation = correlation;
    this.size = size;
    pointsEach = Math.max(2, Math.min(POINTS, MOST_VALUES / size) / size);
    Spectrum spectrum = Spectrum.of(correlation, size);
    double[] root = new double[size * size];
    int rank = 0;
    for (int j = 0; j < size; j++) {
      if (spectrum.values()[j] > NULL_EIGENVALUE) {
        double scale = Math.sqrt(spectrum.values()[j]);
        for (int i = 0; i < size; i++) {
          root[i + size * rank] = scale * spectrum.vectors()[j][i];
        }
        rank++;
      }
    }
    int points = pointsEach * size;
    draws = Matrices.multiply(root, normalPoints(rank, points), size, rank, points);
    maxima = new double[points];
    for (int point = 0; point < points; point++) {
      for (int k = 0; k < size; k++) {
        maxima[point] = Math.max(maxima[point], Math.abs(draws[k + size * point]));
      }
    }
    Arrays.sort(maxima);
  }

  /** P(max |Z_k| &gt; c). */
  double tail(double c) {
    double single = Tails.student(c, Double.POSITIVE_INFINITY);
    if (single < Double.MIN_NORMAL) {
      return single;
    }
    int found = Arrays.binarySearch(maxima, c);
    double share = 1 - (double) (found < 0 ? -found - 1 : found) / maxima.length;
    if (share > COMMON) {
      return Math.max(single, Math.min(size * single, share));
    }
    int points = size * single < REMOTE ? (pointsEach + 7) / 8 : pointsEach;
    double sum = 0;
    for (int j = 0; j < size; j++) {
      Interrupts.check();
      for (int point = 0; point < points; point++) {
        double beyond = -NormalQuantile.of(single / 2 * ((point + (j + 0.5) / size) / points));
        sum += 1.0 / exceedances(j * pointsEach + point, j, beyond, c);
      }
    }
    return single * (sum / points);
  }

  /** The c whose tail is alpha, by bisection. */
  double criticalValue(double alpha) {
    double low = -NormalQuantile.of(alpha / 2);
    double high = -NormalQuantile.of(alpha / (2.0 * size));
    while (high - low > TOLERANCE) {
      double middle = (low + high) / 2;
      if (tail(middle) > alpha) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  /** S for a draw that is moved along its regression on Z_j until Z_j has the given value. */
  private int exceedances(int draw, int j, double value, double c) {
    int first = draw * size;
    double shift = value - draws[first + j];
    int count = 0;
    for (int k = 0; k < size; k++) {
      count += Math.abs(draws[first + k] + shift * correlation[k + size * j]) > c ? 1 : 0;
    }
    return Math.max(1, count);
  }

  /** Richtmyer's sequence, the multiples of the primes' square roots, folded and made normal. */
  private static double[] normalPoints(int dimensions, int points) {
    double[] values = new double[dimensions * points];
    int prime = 1;
    for (int k = 0; k < dimensions; k++) {
      prime = Primes.nextPrime(prime + 1);
      double step = Math.sqrt(prime);
      for (int point = 0; point < points; point++) {
        double multiple = (point + 1) * step;
        values[k + dimensions * point] = 2 * Math.abs(multiple - Math.rint(multiple));
      }
    }
    NormalQuantile.inPlace(values, 0, values.length);
    return values;
  }
}
