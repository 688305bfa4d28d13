package org.javelinstat.trial.power;

import java.util.List;

/**
 * The analysis of one data set.
 *
 * @param effects the test of each treatment effect
 * @param pValue the p-value that decides whether the trial succeeded; NaN after a failure
 * @param converged whether the fit counts towards the power
 */
public record Fit(List<EffectTest> effects, double pValue, boolean converged) {
  /** The fit of a trial with one effect. A fit that gives no p-value has not converged. */
  public static Fit of(EffectTest effect, boolean converged) {
    return new Fit(List.of(effect), effect.pValue(), converged && !Double.isNaN(effect.pValue()));
  }
}
