package org.javelinstat.panel.fit;

import java.util.OptionalDouble;

/**
 * The bridge penalty, lambda times the sum of |theta|^q, and how lambda is chosen.
 *
 * @param exponent q
 * @param count the number of lambdas
 * @param smallest the least lambda, if not the default
 * @param largest the greatest lambda, if not the default
 * @param whitenedBic whether the BIC measures whitened residuals
 */
public record Penalty(
    double exponent,
    int count,
    OptionalDouble smallest,
    OptionalDouble largest,
    boolean whitenedBic) {
  /** The size of coefficient at which the default grid ends, as in grpreg. */
  private static final double TOP_COEFFICIENT = 0.35;

  /** The default grid's bottom over its top, with more rows than columns. */
  private static final double TALL_RANGE = 0.001;

  private static final double WIDE_RANGE = 0.05;

  /** Checks the ranges. */
  public Penalty {
    if (!(exponent > 0 && exponent <= 2) || count < 2) {
      throw new IllegalArgumentException("`q` must be in (0, 2], and `nlambda` at least 2.");
    }
    if (!(smallest.orElse(0) >= 0 && largest.orElse(1) > 0)) {
      throw new IllegalArgumentException(
          "`lambda.max` must be above 0, and `lambda.min` no less than 0.");
    }
  }

  /** q = 0.5, on 100 lambdas. */
  public static Penalty defaults() {
    return new Penalty(0.5, 100, OptionalDouble.empty(), OptionalDouble.empty(), false);
  }

  /** The first lambdas of the rising grid, given the largest gradient at zero. */
  double[] grid(double steepest, boolean tall, int most) {
    double top = largest.orElse(steepest * Math.pow(TOP_COEFFICIENT, 1 - exponent) / exponent);
    if (smallest.isPresent() && smallest.getAsDouble() >= top) {
      throw new IllegalArgumentException(
          "`lambda.min` ("
              + smallest.getAsDouble()
              + ") must be below `lambda.max` ("
              + top
              + ").");
    }
    int first = smallest.orElse(1) == 0 ? 1 : 0;
    double range = tall || first == 1 ? TALL_RANGE : WIDE_RANGE;
    if (smallest.orElse(0) > 0) {
      range = smallest.getAsDouble() / top;
    }
    double[] grid = new double[Math.min(count, most)];
    for (int l = first; l < grid.length; l++) {
      grid[l] = top * Math.pow(range, (count - 1.0 - l) / Math.max(1, count - 1 - first));
    }
    return grid;
  }

  /** The derivative of size^q. */
  double slope(double size) {
    return exponent == 0.5 ? 0.5 / Math.sqrt(size) : exponent * Math.pow(size, exponent - 1);
  }
}
