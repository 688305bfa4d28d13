package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.bridge.RList;
import org.javelinstat.mixed.ConditionalModes;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.laplace.GlmmFit;
import org.javelinstat.mixed.laplace.GlmmModel;
import org.javelinstat.mixed.laplace.GlmmSpec;

/** Writes the estimates that R's {@code new_mixed_fit()} takes. */
final class MixedWriter {
  private MixedWriter() {}

  /** The model's last fit. One that failed has a criterion that is not finite, and no modes. */
  static RList.Builder gaussian(GaussianModel model, GaussianFit fit) {
    RList.Builder reply = estimates(fit).put("kept", model.keptColumns());
    return Double.isFinite(fit.criterion()) ? withModes(reply, model.modes()) : reply;
  }

  static RList.Builder estimates(GaussianFit fit) {
    return RList.builder()
        .put("beta", fit.beta())
        .put("vcov", fit.covariance())
        .put("theta", fit.theta())
        .put("sigma", fit.sigma())
        .put("criterion", fit.criterion())
        .put("singular", fit.singular())
        .put("converged", fit.converged())
        .put("evaluations", fit.evaluations());
  }

  /** The same for a generalised model. */
  static RList.Builder glmm(GlmmModel model, GlmmSpec spec, GlmmFit fit) {
    RList.Builder reply =
        RList.builder()
            .put("kept", model.keptColumns())
            .put("beta", fit.beta())
            .put("vcov", fit.covariance())
            .put("theta", fit.theta())
            .put("sigma", spec.family().sigma(fit.dispersion()))
            .put("dispersion", fit.dispersion())
            .put("criterion", fit.criterion())
            .put("singular", fit.singular())
            .put("separated", fit.separated())
            .put("converged", fit.converged())
            .put("evaluations", fit.evaluations());
    return Double.isFinite(fit.criterion()) ? withModes(reply, model.modes()) : reply;
  }

  /** Adds {@code modes}, and {@code predictor}, which leaves out the offset. */
  static RList.Builder withModes(RList.Builder reply, ConditionalModes modes) {
    List<RList> terms = new ArrayList<>();
    for (ConditionalModes.TermModes term : modes.terms()) {
      terms.add(
          RList.builder()
              .put("b", term.b())
              .put("u", term.u())
              .put("covariances", term.covariances())
              .build());
    }
    return reply.put("modes", terms).put("predictor", modes.predictor());
  }
}
