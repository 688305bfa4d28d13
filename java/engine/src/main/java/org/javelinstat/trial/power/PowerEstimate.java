package org.javelinstat.trial.power;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.javelinstat.family.Tails;

/**
 * A share of rejections with its exact 95% interval (Clopper and Pearson 1934). All three are NaN
 * when there are no fits.
 *
 * @param rejections the number of fits with a p-value below the level
 * @param fits the number of fits that count
 */
public record PowerEstimate(int rejections, int fits) {
  private static final double TAIL = 0.025;

  /** The share of the converged fits that reject at level {@code alpha}. */
  public static PowerEstimate of(List<Fit> fits, double alpha) {
    return of(fits, Fit::pValue, alpha);
  }

  /** The same for the adjusted p-value of one effect. */
  public static PowerEstimate ofEffect(List<Fit> fits, int effect, double alpha) {
    return of(fits, fit -> fit.adjusted()[effect], alpha);
  }

  private static PowerEstimate of(List<Fit> fits, ToDoubleFunction<Fit> pValue, double alpha) {
    int converged = 0;
    int rejections = 0;
    for (Fit fit : fits) {
      if (fit.converged()) {
        converged++;
        rejections += pValue.applyAsDouble(fit) < alpha ? 1 : 0;
      }
    }
    return new PowerEstimate(rejections, converged);
  }

  /** The estimated power. */
  public double power() {
    return (double) rejections / fits;
  }

  /** The lower limit. */
  public double lower() {
    return lowerLimit(rejections);
  }

  /** The upper limit. */
  public double upper() {
    return 1 - lowerLimit(fits - rejections);
  }

  private double lowerLimit(int events) {
    if (events == 0) {
      return fits == 0 ? Double.NaN : 0;
    }
    return Tails.betaQuantile(TAIL, events, fits - events + 1);
  }
}
