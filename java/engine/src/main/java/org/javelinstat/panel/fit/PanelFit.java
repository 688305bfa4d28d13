package org.javelinstat.panel.fit;

import java.util.List;
import java.util.Optional;

/**
 * A fitted panel.
 *
 * @param coefficients beta, for the estimator's design
 * @param cellEffects the effect in each treated cell
 * @param cellCovariance their K by K covariance, if there are standard errors
 * @param effects their averages
 * @param variances the variances used
 * @param path the bridge path, of the estimators that have one
 * @param warnings what the user should know
 */
public record PanelFit(
    double[] coefficients,
    double[] cellEffects,
    Optional<double[]> cellCovariance,
    AverageEffects effects,
    Variances variances,
    Optional<Path> path,
    List<String> warnings) {
  /** A lambda, and its model's number of coefficients with the intercept. */
  public record Step(double lambda, int size) {}

  /** The ends of a bridge path, and the step of least BIC. */
  public record Path(Step first, Step chosen, Step last) {}
}
