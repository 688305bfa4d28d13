package org.javelinstat.mixed.profile;

import java.util.function.DoubleUnaryOperator;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.Surface;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.gaussian.UnprofiledDeviance;

/** A linear mixed model and its ML fit. */
record GaussianLikelihood(MixedDesign design, double[] weights, double[] response, GaussianFit fit)
    implements Likelihood {
  @Override
  public double[] theta() {
    return fit.theta();
  }

  @Override
  public double scale() {
    return fit.sigma();
  }

  @Override
  public boolean hasSigma() {
    return true;
  }

  @Override
  public double sigma(double logVariance) {
    return Math.exp(logVariance / 2);
  }

  @Override
  public Surface surface(MixedDesign variant, double[] theta) {
    GaussianModel model = GaussianModel.ofRows(variant, weights, false);
    return UnprofiledDeviance.of(model, model.fitAt(response, 0, theta));
  }

  /** A held coefficient is an offset in the model without its column. */
  @Override
  public Profile coefficient(int column) {
    MixedDesign reduced = new MixedDesign(design.rows(), columnsWithout(column), design.terms());
    GaussianModel model = GaussianModel.ofRows(reduced, weights, false);
    DoubleUnaryOperator rise =
        held -> {
          double[] rest = response.clone();
          Vectors.addScaled(-held, design.fixed()[column], rest);
          return model.fit(rest, 0, fit.theta()).criterion() - fit.criterion();
        };
    return Profile.unbounded(
        rise, fit.beta()[column], fit.standardError(column), DoubleUnaryOperator.identity());
  }
}
