package org.javelinstat.api.mixed;

import org.javelinstat.mixed.nonlinear.NonlinearFit;

/** A fitted {@link NonlinearMixedModel}. Its linear predictor is the curve's parameters φ. */
public final class NonlinearMixedFit extends MixedFit {
  private final NonlinearFit fit;

  NonlinearMixedFit(FittedPredictor mean, NonlinearFit fit) {
    super(mean, fit.estimates().criterion(), fit.estimates().converged());
    this.fit = fit;
  }

  /** {@return the residual standard deviation σ} */
  public double sigma() {
    return fit.estimates().sigma();
  }

  /** {@return whether some term's covariance is singular} */
  public boolean singular() {
    return fit.estimates().singular();
  }

  @Override
  public double[] fitted() {
    return fit.modes().predictor().clone();
  }
}
