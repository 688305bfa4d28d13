package org.javelinstat.api.mixed;

import org.javelinstat.api.Run;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.gaussian.KenwardRoger;
import org.javelinstat.mixed.gaussian.Satterthwaite;
import org.javelinstat.mixed.profile.ProfileIntervals;
import org.javelinstat.mixed.simulate.ResponseSampler;

/**
 * A fitted {@link LinearMixedModel}. Tests, intervals and simulation raise {@link
 * IllegalStateException} if the model has a residual structure.
 */
public final class LinearFit extends MixedFit {
  private final LinearMixedModel model;
  private final double[] lessOffset;
  private final boolean singular;
  private final double sigma;
  private final double[] residualParameters;

  LinearFit(
      LinearMixedModel model,
      double[] lessOffset,
      FittedPredictor mean,
      GaussianFit fit,
      double sigma,
      double[] residualParameters) {
    super(mean, fit.criterion(), fit.converged());
    this.model = model;
    this.lessOffset = lessOffset;
    this.singular = fit.singular();
    this.sigma = sigma;
    this.residualParameters = residualParameters;
  }

  /** {@return the residual standard deviation σ} */
  public double sigma() {
    return sigma;
  }

  /** {@return whether some term's covariance is singular} */
  public boolean singular() {
    return singular;
  }

  /** {@return the parameters of the residuals' correlation, then of each factor of their spread} */
  public double[] residualParameters() {
    return residualParameters.clone();
  }

  @Override
  public double[] fitted() {
    return mean.predict(model.predictor);
  }

  /** {@return Satterthwaite's tests (Kuznetsova et al. 2017, J. Stat. Softw. 82(13))} */
  public Contrasts satterthwaite() {
    GaussianModel engine = plain().engine();
    return new Contrasts(mean, Satterthwaite.of(engine, engine.fitAt(lessOffset, 0, mean.theta())));
  }

  /** {@return the tests of Kenward and Roger (1997, Biometrics 53)} They need a REML fit. */
  public Contrasts kenwardRoger() {
    if (!model.reml) {
      throw new IllegalStateException("Kenward and Roger's tests need a REML fit.");
    }
    GaussianModel engine = plain().engine();
    return new Contrasts(mean, KenwardRoger.of(engine, engine.fitAt(lessOffset, 0, mean.theta())));
  }

  /**
   * {@return intervals from the ML profile, at a level such as 0.95} Terms must be unstructured.
   */
  public Intervals profile(double level) {
    MixedDesign design = plain().predictor.design();
    return mean.profile(
        () -> ProfileIntervals.of(design, model.weights, lessOffset, mean.theta()), true, level);
  }

  /** {@return new responses with new random effects, an array for each replicate} */
  public double[][] simulate(int replicates, Run run) {
    return mean.simulate(new ResponseSampler.Normal(sigma, plain().weights), replicates, run);
  }

  private LinearMixedModel plain() {
    if (!model.residuals.isPlain()) {
      throw new IllegalStateException("This needs a model without a residual structure.");
    }
    return model;
  }
}
