package org.javelinstat.trial.power;

import org.javelinstat.mixed.gaussian.ContrastTests;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.gaussian.KenwardRoger;
import org.javelinstat.mixed.gaussian.Satterthwaite;

/**
 * A trial's linear mixed model, fitted to one data set.
 *
 * @param beta the fixed effects
 * @param covariance their covariance
 * @param tests their small-sample tests, to be asked for before the fitter's next fit
 * @param deviations as in {@link Estimates}
 * @param status how the fit ended
 */
record LinearFit(
    double[] beta, double[] covariance, Tests tests, double[] deviations, FitStatus status) {
  /** Works out Satterthwaite's tests, or Kenward and Roger's. */
  interface Tests {
    ContrastTests by(boolean kenwardRoger);
  }

  /** From the last fit of a model that has the trial's fixed effects. */
  static LinearFit of(GaussianModel model, GaussianFit fit, double[] deviations, FitStatus status) {
    return new LinearFit(
        fit.beta(),
        fit.covariance(),
        kenwardRoger -> kenwardRoger ? KenwardRoger.of(model, fit) : Satterthwaite.of(model, fit),
        deviations,
        status);
  }

  double standardError(int coefficient) {
    return Math.sqrt(covariance[coefficient + coefficient * beta.length]);
  }
}
