package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.bridge.RList;
import org.javelinstat.family.BetaBinomialFamily;
import org.javelinstat.family.BetaFamily;
import org.javelinstat.family.Family;
import org.javelinstat.family.GammaFamily;
import org.javelinstat.family.LinearNegativeBinomialFamily;
import org.javelinstat.family.NegativeBinomialFamily;
import org.javelinstat.family.TruncatedNegativeBinomialFamily;
import org.javelinstat.family.TruncatedPoissonFamily;
import org.javelinstat.family.TweedieFamily;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.covariance.Autoregression;
import org.javelinstat.mixed.covariance.Covariance;
import org.javelinstat.mixed.covariance.OrnsteinUhlenbeck;
import org.javelinstat.mixed.covariance.ScaledCompoundSymmetry;
import org.javelinstat.mixed.covariance.ScaledDiagonal;
import org.javelinstat.mixed.covariance.ScaledToeplitz;
import org.javelinstat.mixed.covariance.ScaledUnstructured;
import org.javelinstat.mixed.laplace.Constraints;
import org.javelinstat.mixed.laplace.DistributionalModel;
import org.javelinstat.mixed.laplace.DistributionalSpec;
import org.javelinstat.mixed.laplace.PredictorDesign;
import org.javelinstat.mixed.prior.GammaPrior;
import org.javelinstat.mixed.prior.LkjPrior;
import org.javelinstat.mixed.prior.NormalPrior;
import org.javelinstat.mixed.prior.Prior;
import org.javelinstat.mixed.prior.StudentPrior;

/** Turns the list of R's {@code tmb_engine_model()} back into a model. */
final class DistributionalReader {
  private DistributionalReader() {}

  static DistributionalModel model(RList model) {
    return new DistributionalModel(spec(model), GlmmReader.response(model));
  }

  static DistributionalSpec spec(RList model) {
    return new DistributionalSpec(
        family(model.text("family")),
        GlmmReader.link(model.text("link")),
        predictor(model.list("cond")),
        predictor(model.list("zi")),
        predictor(model.list("disp")),
        model.flag("reml"));
  }

  static Family family(String name) {
    return switch (name) {
      case "nbinom1" -> new LinearNegativeBinomialFamily();
      case "nbinom2" -> new NegativeBinomialFamily();
      case "ziGamma" -> new GammaFamily();
      case "beta" -> new BetaFamily();
      case "betabinomial" -> new BetaBinomialFamily();
      case "truncated_poisson" -> new TruncatedPoissonFamily();
      case "truncated_nbinom2" -> new TruncatedNegativeBinomialFamily();
      case "tweedie" -> new TweedieFamily();
      default -> GlmmReader.family(name);
    };
  }

  private static PredictorDesign predictor(RList part) {
    MixedDesign design = MixedReader.design(part, DistributionalReader::covariance);
    return new PredictorDesign(design.fixed(), MixedReader.offset(part), design.terms());
  }

  static Covariance covariance(RList term, int size) {
    String structure = term.text("structure");
    return switch (structure) {
      case "us" -> new ScaledUnstructured(size);
      case "diag" -> new ScaledDiagonal(size);
      case "cs" -> size == 1 ? new ScaledDiagonal(1) : new ScaledCompoundSymmetry(size);
      case "toep" -> new ScaledToeplitz(size);
      case "ar1" -> new Autoregression(term.integer("length"));
      case "ou" -> new OrnsteinUhlenbeck(term.doubles("times"));
      default -> throw new IllegalArgumentException("There is no structure " + structure + ".");
    };
  }

  static Constraints constraints(RList model) {
    if (!model.has("constraints")) {
      return Constraints.NONE;
    }
    RList given = model.list("constraints");
    List<Prior> priors = new ArrayList<>();
    if (given.has("priors")) {
      for (RList prior : given.lists("priors")) {
        priors.add(prior(prior));
      }
    }
    return new Constraints(
        given.doubles("start"), given.has("map") ? given.ints("map") : new int[0], priors);
  }

  private static Prior prior(RList prior) {
    int[] indices = prior.ints("indices");
    double[] values = prior.doubles("values");
    String name = prior.text("distribution");
    return switch (name) {
      case "normal" -> new NormalPrior(indices, values[0], values[1]);
      case "t" -> new StudentPrior(indices, values[0], values[1], values[2]);
      case "cauchy" -> new StudentPrior(indices, values[0], values[1], 1);
      case "gamma" -> new GammaPrior(indices, values[0], values[1]);
      case "lkj" -> new LkjPrior(indices, values[0]);
      default -> throw new IllegalArgumentException("There is no prior " + name + ".");
    };
  }
}
