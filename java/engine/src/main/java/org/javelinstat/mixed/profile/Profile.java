package org.javelinstat.mixed.profile;

import java.util.function.DoubleUnaryOperator;

/**
 * One parameter's profile, on whatever scale is convenient for the search.
 *
 * @param rise the least deviance with the parameter held, less the least of all
 * @param estimate where the rise is zero
 * @param standardError a guess, which sets the first step
 * @param lowest the least possible value, or minus infinity
 * @param highest the greatest possible value, or infinity
 * @param report the increasing or decreasing map to the scale on which limits are reported
 */
record Profile(
    DoubleUnaryOperator rise,
    double estimate,
    double standardError,
    double lowest,
    double highest,
    DoubleUnaryOperator report) {

  /** Limits are found to this many standard errors. */
  private static final double TOLERANCE = 1e-6;

  /** The distance from the estimate grows by at most this factor a step. */
  private static final double GROWTH = 3;

  /** A profile still below the cut-off after so many steps outwards has no limit on that side. */
  private static final int MOST_STEPS_OUT = 16;

  private static final int MOST_STEPS = 80;

  /** The profile of a parameter that can take any value. */
  static Profile unbounded(
      DoubleUnaryOperator rise, double estimate, double error, DoubleUnaryOperator report) {
    return new Profile(
        rise, estimate, error, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, report);
  }

  /**
   * Where the square root of the rise reaches the cut-off, on the side -1 or 1; or the parameter's
   * bound, if it never does. That root is nearly linear, so the secant method needs few steps.
   */
  double limit(int side, double cutoff) {
    double bound = side < 0 ? lowest : highest;
    double room = Math.abs(bound - estimate);
    double inside = 0;
    double outside = Double.POSITIVE_INFINITY;
    double before = 0;
    double missBefore = -cutoff;
    double distance = Math.min(room, cutoff * standardError);
    for (int step = 0; step < MOST_STEPS; step++) {
      double miss = Math.sqrt(Math.max(0, rise.applyAsDouble(estimate + side * distance))) - cutoff;
      if (Math.abs(miss) < TOLERANCE || outside - inside < TOLERANCE * inside / 100) {
        break;
      }
      if (!(miss < 0)) {
        outside = distance;
      } else if (distance == room || (Double.isInfinite(outside) && step >= MOST_STEPS_OUT)) {
        return report.applyAsDouble(bound);
      } else {
        inside = distance;
      }
      double next = distance - miss * (distance - before) / (miss - missBefore);
      before = distance;
      missBefore = miss;
      if (Double.isInfinite(outside)) {
        double farthest = Math.min(room, GROWTH * inside);
        distance = next > inside ? Math.min(next, farthest) : farthest;
      } else {
        distance = next > inside && next < outside ? next : (inside + outside) / 2;
      }
    }
    return report.applyAsDouble(estimate + side * distance);
  }
}
