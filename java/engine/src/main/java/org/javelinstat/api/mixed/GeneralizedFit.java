package org.javelinstat.api.mixed;

import java.util.Arrays;
import org.javelinstat.api.Run;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.laplace.GlmmFit;
import org.javelinstat.mixed.laplace.GlmmSpec;
import org.javelinstat.mixed.laplace.GlmmStart;
import org.javelinstat.mixed.laplace.Response;
import org.javelinstat.mixed.profile.ProfileIntervals;
import org.javelinstat.mixed.simulate.ResponseSampler;

/** A fitted {@link GeneralizedMixedModel}. */
public final class GeneralizedFit extends MixedFit {
  private final GeneralizedMixedModel model;
  private final Response response;
  private final GlmmFit fit;

  GeneralizedFit(
      GeneralizedMixedModel model, Response response, FittedPredictor mean, GlmmFit fit) {
    super(mean, fit.criterion(), fit.converged());
    this.model = model;
    this.response = response;
    this.fit = fit;
  }

  /** {@return the distribution's φ, or 1 if it has none} */
  public double dispersion() {
    return fit.dispersion();
  }

  /** {@return whether some term's covariance is singular} */
  public boolean singular() {
    return fit.singular();
  }

  /** {@return whether some combination of the coefficients has no finite estimate} */
  public boolean separated() {
    return fit.separated();
  }

  @Override
  public double[] fitted() {
    return Arrays.stream(mean.predict(model.predictor)).map(model.spec.link()::mean).toArray();
  }

  /**
   * {@return profile intervals at a level such as 0.95} Terms must be unstructured. A negative
   * binomial's size is held at its estimate.
   */
  public Intervals profile(double level) {
    GlmmSpec spec = model.spec.forProfile(fit.dispersion());
    Predictor rows = model.predictor;
    GlmmStart start = new GlmmStart(fit.theta(), fit.beta());
    return mean.profile(
        () ->
            ProfileIntervals.of(
                rows.design(), rows.offset, model.sampling.sizes(), spec, response, start),
        spec.estimatesDispersion(),
        level);
  }

  /** {@return new responses with new random effects, an array for each replicate} */
  public double[][] simulate(int replicates, Run run) {
    double[] trials = model.sampling.trials();
    double[] weights = model.sampling.weights();
    double[] dispersions = Vectors.filled(trials.length, fit.dispersion());
    for (int i = 0; i < trials.length && model.spec.family().isScaleFamily(); i++) {
      double weight = weights[i] > 0 ? weights[i] : 1;
      // A weight divides the variance, and φ is a normal's deviation but the others' shape.
      dispersions[i] *=
          model.sampling.distribution() == Distribution.GAUSSIAN ? 1 / Math.sqrt(weight) : weight;
    }
    double[][] draws =
        mean.simulate(
            new ResponseSampler.OfFamily(
                model.spec.family(), model.spec.link(), trials, dispersions),
            replicates,
            run);
    for (double[] draw : draws) {
      Arrays.setAll(draw, i -> trials[i] > 1 ? Math.rint(draw[i] * trials[i]) : draw[i]);
    }
    return draws;
  }
}
