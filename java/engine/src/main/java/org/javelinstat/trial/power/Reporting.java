package org.javelinstat.trial.power;

import java.util.List;

/**
 * What a study records of each replicate besides its tests.
 *
 * @param adjustment how the p-values of several effects are adjusted
 * @param rows whether every response is kept
 * @param coefficients whether every fixed effect is tested
 * @param measures further statistics
 */
public record Reporting(
    Adjustment adjustment, boolean rows, boolean coefficients, List<Measure> measures) {
  /** Unadjusted tests, and nothing else. */
  public static final Reporting PLAIN = new Reporting(Adjustment.NONE, false, false, List.of());
}
