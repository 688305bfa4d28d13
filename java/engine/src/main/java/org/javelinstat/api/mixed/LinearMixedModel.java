package org.javelinstat.api.mixed;

import java.util.Arrays;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.gaussian.StructuredFit;

/**
 * The model y = X β + offset + Z b + e of R's {@code lmer} and {@code lme}, with normal b and e
 * (Bates et al. 2015, J. Stat. Softw. 67(1)).
 */
public final class LinearMixedModel {
  final Predictor predictor;
  final double[] weights;
  final boolean reml;
  final Residuals residuals;

  private LinearMixedModel(
      Predictor predictor, double[] weights, boolean reml, Residuals residuals) {
    Require.that(
        residuals.isPlain() || Arrays.stream(weights).allMatch(weight -> weight == 1),
        "`weights` cannot be combined with `residuals`: use Residuals.withKnownVariances.");
    this.predictor = predictor;
    this.weights = weights;
    this.reml = reml;
    this.residuals = residuals;
  }

  /** {@return the model with independent residuals of one variance, fitted by REML} */
  public static LinearMixedModel of(Predictor predictor) {
    return new LinearMixedModel(
        predictor, Vectors.filled(predictor.rows, 1), true, Residuals.independent());
  }

  /** {@return this model fitted by REML, or else by maximum likelihood} */
  public LinearMixedModel withReml(boolean reml) {
    return new LinearMixedModel(predictor, weights, reml, residuals);
  }

  /** {@return this model with residual variances σ² / w} A row of weight zero is left out. */
  public LinearMixedModel withWeights(double[] weights) {
    return new LinearMixedModel(
        predictor, Inputs.weights(weights, predictor.rows), reml, residuals);
  }

  /** {@return this model with correlated residuals, or ones of unequal variance} */
  public LinearMixedModel withResiduals(Residuals residuals) {
    residuals.check(predictor);
    return new LinearMixedModel(predictor, weights, reml, residuals);
  }

  /** {@return the fit to a response} */
  public LinearFit fit(double[] response) {
    Interrupts.check();
    double[] y = Inputs.finite("response", response, predictor.rows);
    Vectors.addScaled(-1, predictor.offset, y);
    GaussianModel model = engine();
    if (residuals.isPlain()) {
      GaussianFit fit = model.fit(y, 0);
      return new LinearFit(this, y, fitted(model, fit), fit, fit.sigma(), new double[0]);
    }
    StructuredFit fit = model.fit(y, new double[0], residuals.engine());
    return new LinearFit(
        this, y, fitted(model, fit.estimates()), fit.estimates(), fit.sigma(), fit.parameters());
  }

  private FittedPredictor fitted(GaussianModel model, GaussianFit fit) {
    FittedPredictor.requireFinite(fit.criterion());
    return FittedPredictor.of(predictor, model.keptColumns(), fit, model.modes());
  }

  GaussianModel engine() {
    return GaussianModel.ofRows(predictor.design(), weights, reml);
  }
}
