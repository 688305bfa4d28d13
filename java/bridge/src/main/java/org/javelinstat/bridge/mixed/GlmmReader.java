package org.javelinstat.bridge.mixed;

import java.util.Locale;
import org.javelinstat.bridge.RList;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.family.GammaFamily;
import org.javelinstat.family.GaussianFamily;
import org.javelinstat.family.InverseGaussianFamily;
import org.javelinstat.family.Link;
import org.javelinstat.family.NegativeBinomialFamily;
import org.javelinstat.family.PoissonFamily;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.laplace.GlmmModel;
import org.javelinstat.mixed.laplace.GlmmSpec;
import org.javelinstat.mixed.laplace.Response;

/** Reads what R's {@code engine_model()} adds for a generalised model. */
final class GlmmReader {
  private GlmmReader() {}

  static GlmmModel model(RList model) {
    return new GlmmModel(
        MixedReader.design(model),
        MixedReader.offset(model),
        MixedReader.weights(model),
        spec(model));
  }

  /** A {@code size} holds the negative binomial's; without one it is estimated. */
  static GlmmSpec spec(RList model) {
    GlmmSpec spec =
        GlmmSpec.of(family(model.text("family")), link(model.text("link")))
            .withQuadraturePoints(model.integer("nAGQ"));
    return model.has("size") ? spec.withFixedDispersion(model.number("size")) : spec;
  }

  static Response response(RList model) {
    return response(model, model.doubles("response"));
  }

  /** R's weights include the trials, and the engine's do not. */
  static Response response(RList model, double[] values) {
    double[] weights = MixedReader.weights(model).clone();
    double[] trials =
        model.has("trials") ? model.doubles("trials").clone() : Vectors.filled(weights.length, 1);
    for (int i = 0; i < weights.length; i++) {
      trials[i] = trials[i] > 0 ? trials[i] : 1;
      weights[i] /= trials[i];
    }
    return Response.ofRows(values, trials, weights);
  }

  static ExponentialFamily family(String name) {
    return switch (name) {
      case "binomial" -> new BinomialFamily();
      case "poisson" -> new PoissonFamily();
      case "Gamma" -> new GammaFamily();
      case "gaussian" -> new GaussianFamily();
      case "inverse.gaussian" -> new InverseGaussianFamily();
      case "negative.binomial" -> new NegativeBinomialFamily();
      default -> throw new IllegalArgumentException("There is no family " + name + ".");
    };
  }

  static Link link(String name) {
    return name.equals("1/mu^2")
        ? Link.INVERSE_SQUARE
        : Link.valueOf(name.toUpperCase(Locale.ROOT));
  }
}
