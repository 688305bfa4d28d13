package org.javelinstat.api.mixed;

import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.laplace.GlmmFit;
import org.javelinstat.mixed.laplace.GlmmModel;
import org.javelinstat.mixed.laplace.GlmmSpec;
import org.javelinstat.mixed.laplace.GlmmStart;
import org.javelinstat.mixed.laplace.Response;

/**
 * The model g(μ) = X β + offset + Z b of R's {@code glmer} and {@code glmer.nb}, fitted by
 * Laplace's approximation or adaptive quadrature (Pinheiro and Chao 2006, J. Comput. Graph. Stat.
 * 15(1)).
 */
public final class GeneralizedMixedModel {
  final Predictor predictor;
  final Sampling sampling;
  final GlmmSpec spec;

  private GeneralizedMixedModel(Predictor predictor, Sampling sampling, GlmmSpec spec) {
    this.predictor = predictor;
    this.sampling = sampling;
    this.spec = spec;
  }

  /** {@return the model under Laplace's approximation, with any dispersion estimated} */
  public static GeneralizedMixedModel of(
      Predictor predictor, Distribution distribution, LinkFunction link) {
    if (!(distribution.engine() instanceof ExponentialFamily family)) {
      throw new IllegalArgumentException(
          "The `distribution` " + distribution + " needs a distributional model.");
    }
    return new GeneralizedMixedModel(
        predictor,
        Sampling.of(distribution, link, predictor.rows),
        GlmmSpec.of(family, link.engine()));
  }

  /** {@return this binomial model with each row's trials} The response counts the successes. */
  public GeneralizedMixedModel withTrials(int[] trials) {
    return new GeneralizedMixedModel(predictor, sampling.withTrials(trials), spec);
  }

  /** {@return this model with prior weights} A row of weight zero is left out. */
  public GeneralizedMixedModel withWeights(double[] weights) {
    return new GeneralizedMixedModel(predictor, sampling.withWeights(weights), spec);
  }

  /** {@return this model with glmer's {@code nAGQ}} More than 1 needs a single scalar term. */
  public GeneralizedMixedModel withQuadraturePoints(int points) {
    return new GeneralizedMixedModel(predictor, sampling, spec.withQuadraturePoints(points));
  }

  /** {@return this model with a known φ, such as the negative binomial's size} */
  public GeneralizedMixedModel withDispersion(double dispersion) {
    Require.that(spec.family().hasDispersion(), "This distribution has no `dispersion`.");
    Range.POSITIVE.check("dispersion", dispersion);
    return new GeneralizedMixedModel(predictor, sampling, spec.withFixedDispersion(dispersion));
  }

  /** {@return the fit to a response} */
  public GeneralizedFit fit(double[] response) {
    Interrupts.check();
    Response y = sampling.response(response, false);
    MixedDesign design = predictor.design();
    GlmmModel model = new GlmmModel(design, predictor.offset, sampling.sizes(), spec);
    GlmmFit fit = model.fit(y, GlmmStart.AUTOMATIC);
    FittedPredictor.requireFinite(fit.criterion());
    FittedPredictor mean =
        new FittedPredictor(
            predictor,
            design.terms(),
            model.keptColumns(),
            fit.beta(),
            fit.covariance(),
            fit.theta(),
            1,
            FittedPredictor.effectsOf(model.modes()));
    return new GeneralizedFit(this, y, mean, fit);
  }
}
