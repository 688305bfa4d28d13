package org.javelinstat.panel.effects;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.javelinstat.family.Tails;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.random.NormalQuantile;

/**
 * A family of jointly normal estimates.
 *
 * @param estimates the estimates
 * @param errors their standard errors, or NaN
 * @param covariance their covariance, unless the errors are only bounds
 */
public record Effects(double[] estimates, double[] errors, Optional<double[]> covariance) {
  /** Intervals of estimate -+ critical value times error. An error of 0 gives a p-value of NaN. */
  public record Intervals(double criticalValue, double[] low, double[] high, double[] pValues) {}

  /** The family with this covariance. */
  public static Effects of(double[] estimates, double[] covariance) {
    double[] errors = new double[estimates.length];
    for (int k = 0; k < errors.length; k++) {
      errors[k] = Math.sqrt(Math.max(0, covariance[k * (errors.length + 1)]));
    }
    return new Effects(estimates, errors, Optional.of(covariance));
  }

  /** Intervals that each cover with probability 1 - alpha. */
  public Intervals pointwise(double alpha) {
    return bonferroni(alpha, 1);
  }

  /** Intervals that cover together with probability 1 - alpha or more, whatever the correlation. */
  public Intervals bonferroni(double alpha) {
    return bonferroni(alpha, estimates.length);
  }

  private Intervals bonferroni(double alpha, int tests) {
    return intervals(
        -NormalQuantile.of(alpha / (2.0 * tests)),
        z -> Math.min(1, tests * Tails.student(z, Double.POSITIVE_INFINITY)));
  }

  /**
   * Intervals that cover together with probability 1 - alpha, and single-step adjusted p-values.
   * Effects of zero variance do not count. Without a covariance these are Bonferroni's.
   */
  public Intervals simultaneous(double alpha) {
    if (covariance.isEmpty()) {
      return bonferroni(alpha);
    }
    int[] varying = IntStream.range(0, errors.length).filter(k -> errors[k] > 0).toArray();
    if (varying.length < 2) {
      return pointwise(alpha);
    }
    double[] joint = covariance.get();
    double[] correlation = new double[varying.length * varying.length];
    int next = 0;
    for (int j : varying) {
      for (int i : varying) {
        correlation[next++] = joint[i + errors.length * j] / errors[i] / errors[j];
      }
    }
    LargestNormal largest = new LargestNormal(correlation, varying.length);
    return intervals(largest.criticalValue(alpha), largest::tail);
  }

  Effects plusIndependentError(double[] added) {
    double[] total = covariance.orElseThrow().clone();
    Vectors.addScaled(1, added, total);
    return of(estimates, total);
  }

  Effects plusAnyError(double[] added) {
    double[] bounds = of(estimates, added).errors();
    Vectors.addScaled(1, errors, bounds);
    return new Effects(estimates, bounds, Optional.empty());
  }

  private Intervals intervals(double critical, DoubleUnaryOperator tail) {
    double[] low = estimates.clone();
    double[] high = estimates.clone();
    Vectors.addScaled(-critical, errors, low);
    Vectors.addScaled(critical, errors, high);
    double[] pValues = new double[errors.length];
    for (int k = 0; k < errors.length; k++) {
      pValues[k] =
          errors[k] > 0 ? tail.applyAsDouble(Math.abs(estimates[k]) / errors[k]) : Double.NaN;
    }
    return new Intervals(critical, low, high, pValues);
  }
}
