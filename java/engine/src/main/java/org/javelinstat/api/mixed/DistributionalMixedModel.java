package org.javelinstat.api.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.laplace.Constraints;
import org.javelinstat.mixed.laplace.DistributionalFit;
import org.javelinstat.mixed.laplace.DistributionalModel;
import org.javelinstat.mixed.laplace.DistributionalSpec;
import org.javelinstat.mixed.laplace.TermEffects;

/**
 * The model of R's {@code glmmTMB}: mixed models for a response's mean, for the logit of its chance
 * of a structural zero and for its log dispersion (Brooks et al. 2017, The R Journal 9(2)).
 */
public final class DistributionalMixedModel {
  private final Predictor mean;
  private final Predictor zero;
  private final Predictor dispersion;
  private final Sampling sampling;
  private final boolean reml;

  private DistributionalMixedModel(
      Predictor mean, Predictor zero, Predictor dispersion, Sampling sampling, boolean reml) {
    this.mean = mean;
    this.zero = zero;
    this.dispersion = dispersion;
    this.sampling = sampling;
    this.reml = reml;
  }

  /** {@return the model with one dispersion and no zero inflation, fitted by maximum likelihood} */
  public static DistributionalMixedModel of(
      Predictor mean, Distribution distribution, LinkFunction link) {
    Require.that(
        distribution != Distribution.INVERSE_GAUSSIAN,
        "The `distribution` INVERSE_GAUSSIAN needs a generalised model.");
    Predictor none = Predictor.of(mean.rows, new double[0]);
    Predictor dispersion =
        distribution.engine().hasDispersion() ? Predictor.intercept(mean.rows) : none;
    return new DistributionalMixedModel(
        mean, none, dispersion, Sampling.of(distribution, link, mean.rows), false);
  }

  /** {@return this model with a predictor for the logit of the chance of a structural zero} */
  public DistributionalMixedModel withZeroInflation(Predictor zero) {
    Require.length("zero", zero.rows, mean.rows);
    return new DistributionalMixedModel(mean, zero, dispersion, sampling, reml);
  }

  /** {@return this model with a predictor for the log dispersion, in glmmTMB's sense} */
  public DistributionalMixedModel withDispersion(Predictor dispersion) {
    Require.that(
        sampling.distribution().engine().hasDispersion(), "This distribution has no `dispersion`.");
    Require.length("dispersion", dispersion.rows, mean.rows);
    return new DistributionalMixedModel(mean, zero, dispersion, sampling, reml);
  }

  /** {@return this model with each row's trials} The response counts the successes. */
  public DistributionalMixedModel withTrials(int[] trials) {
    return new DistributionalMixedModel(mean, zero, dispersion, sampling.withTrials(trials), reml);
  }

  /** {@return this model with multipliers of the rows' log densities} */
  public DistributionalMixedModel withWeights(double[] weights) {
    return new DistributionalMixedModel(
        mean, zero, dispersion, sampling.withWeights(weights), reml);
  }

  /** {@return this model with the mean's coefficients integrated out, or not} */
  public DistributionalMixedModel withReml(boolean reml) {
    return new DistributionalMixedModel(mean, zero, dispersion, sampling, reml);
  }

  /** {@return the fit to a response} */
  public DistributionalMixedFit fit(double[] response) {
    Interrupts.check();
    DistributionalSpec spec =
        new DistributionalSpec(
            sampling.distribution().engine(),
            sampling.link().engine(),
            mean.distributional(),
            zero.distributional(),
            dispersion.distributional(),
            reml);
    DistributionalModel model =
        new DistributionalModel(spec, sampling.response(response, !spec.zero().isEmpty()));
    DistributionalFit fit = model.fit(Constraints.NONE, true);
    FittedPredictor.requireFinite(fit.criterion());
    return new DistributionalMixedFit(parts(model, fit), sampling, fit, !spec.zero().isEmpty());
  }

  /** The parameters are each part's β, and then each part's θ. */
  private List<FittedPredictor> parts(DistributionalModel model, DistributionalFit fit) {
    int[][] kept = model.keptColumns();
    double[] all = fit.parameters();
    List<TermEffects> effects = model.effects(new double[0]);
    List<FittedPredictor> parts = new ArrayList<>();
    int beta = 0;
    int theta = kept[0].length + kept[1].length + kept[2].length;
    for (Predictor rows : List.of(mean, zero, dispersion)) {
      List<RandomTerm> terms = rows.distributional().terms();
      int[] own = kept[parts.size()];
      int count = terms.stream().mapToInt(term -> term.covariance().count()).sum();
      parts.add(
          new FittedPredictor(
              rows,
              terms,
              own,
              Arrays.copyOfRange(all, beta, beta + own.length),
              Matrices.block(fit.covariance(), all.length, beta, own.length),
              Arrays.copyOfRange(all, theta, theta + count),
              1,
              effects.subList(0, terms.size())));
      effects = effects.subList(terms.size(), effects.size());
      beta += own.length;
      theta += count;
    }
    return parts;
  }
}
