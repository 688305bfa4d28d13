package org.javelinstat.trial.power;

import java.util.List;
import java.util.function.Function;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * A linear mixed model fitted by REML, with t tests on stated degrees of freedom. The overall test
 * is Wald's chi-squared.
 *
 * @param parts the random terms
 * @param degreesOfFreedom those of an effect's t test; infinite for a z test
 */
public record RemlAnalysis(List<RandomPart> parts, double degreesOfFreedom) implements Analysis {
  /** A random cluster intercept and a z test. */
  public static final RemlAnalysis Z_TEST =
      new RemlAnalysis(RandomPart.CLUSTER, Double.POSITIVE_INFINITY);

  @Override
  public Function<TrialData, Estimates> fitter(FixedEffects model) {
    LinearFitter fitter = new LinearFitter(model, parts, true);
    return data -> {
      LinearFit fit = fitter.fit(data);
      return new Estimates(
          j -> EffectTest.of(fit.beta()[j], fit.standardError(j), degreesOfFreedom),
          () -> JointTest.wald(fit.beta(), fit.covariance(), model.tested()),
          fit.deviations(),
          fit.status());
    };
  }

  @Override
  public boolean needsRows() {
    return MixedLayout.needsRows(parts);
  }
}
