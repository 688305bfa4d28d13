package org.javelinstat.trial.power;

import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * What an analysis makes of one data set. Tests are worked out only when asked for, which must be
 * before the fitter's next fit.
 *
 * @param coefficient the test of a column's coefficient
 * @param overall the test that all the treatment effects are zero, asked for only if there are
 *     several
 * @param deviations each random part's standard deviations and any correlation, then the residual
 *     standard deviations of a normal model
 * @param status how the fit ended
 */
public record Estimates(
    IntFunction<EffectTest> coefficient,
    Supplier<JointTest> overall,
    double[] deviations,
    FitStatus status) {
  /** A fit that gave nothing. */
  static final Estimates FAILED =
      new Estimates(
          column -> EffectTest.NONE, () -> JointTest.NONE, new double[0], FitStatus.FAILED);
}
