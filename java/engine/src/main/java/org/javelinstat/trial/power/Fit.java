package org.javelinstat.trial.power;

import java.util.List;

/**
 * What is kept of the analysis of one data set. A failed fit has NaN for every test.
 *
 * @param effects the test of each treatment effect
 * @param adjusted their p-values, adjusted for there being several
 * @param overall the test that all of them are zero; {@link JointTest#NONE} if there is only one
 * @param coefficients the tests of all the fixed effects, if they were asked for
 * @param deviations as in {@link Estimates}
 * @param status how the fit ended
 */
public record Fit(
    List<EffectTest> effects,
    double[] adjusted,
    JointTest overall,
    List<EffectTest> coefficients,
    double[] deviations,
    FitStatus status) {
  /** The p-value that decides whether the trial succeeded. */
  public double pValue() {
    return effects.size() == 1 ? effects.get(0).pValue() : overall.pValue();
  }

  /** Whether the fit counts towards the power. */
  public boolean converged() {
    return status.converged();
  }
}
