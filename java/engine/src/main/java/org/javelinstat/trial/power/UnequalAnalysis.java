package org.javelinstat.trial.power;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.gaussian.StructuredFit;
import org.javelinstat.mixed.residual.ResidualStructure;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * A linear mixed model with a residual variance for each arm, by maximum likelihood. With N
 * responses, K clusters and q fixed effects, variances are multiplied by N / (N − q), as in the
 * summary of an nlme fit, and t has K − q degrees of freedom. The overall test is the likelihood
 * ratio against the model without the treatment effects.
 *
 * @param parts the random terms
 * @param reml whether to fit by REML instead, with no multiplier and Wald's overall test
 */
public record UnequalAnalysis(List<RandomPart> parts, boolean reml) implements Analysis {
  /** By maximum likelihood. */
  public UnequalAnalysis(List<RandomPart> parts) {
    this(parts, false);
  }

  @Override
  public Function<TrialData, Estimates> fitter(FixedEffects model) {
    Cells cells = model.cells();
    int effects = model.tested().length;
    int q = model.columns().length;
    MixedLayout layout = MixedLayout.ofCells(model, parts);
    GaussianModel full = layout.gaussian(reml);
    FixedEffects untreated =
        new FixedEffects(cells, Arrays.copyOf(model.columns(), q - effects), new int[0]);
    GaussianModel reduced = MixedLayout.ofCells(untreated, parts).gaussian(false);
    ResidualStructure byArm = ResidualStructure.byStratum(cells.group(), cells.groups());
    double inflation = reml ? 1 : Math.sqrt(layout.inflation());
    double degrees = cells.clusters() - q;
    return data -> {
      StructuredFit structured = full.fit(data.means(), data.squares(), byArm);
      GaussianFit fit = structured.estimates();
      GaussianFit without =
          effects > 1 && !reml ? reduced.fit(data.means(), data.squares(), byArm).estimates() : fit;
      return new Estimates(
          j -> EffectTest.of(fit.beta()[j], inflation * fit.standardError(j), degrees),
          () ->
              reml
                  ? JointTest.wald(fit.beta(), fit.covariance(), model.tested())
                  : JointTest.chiSquared(
                      Math.max(0, without.criterion() - fit.criterion()), effects),
          layout.deviations(fit.theta(), fit.sigma(), residualDeviations(cells, structured)),
          FitStatus.of(fit.converged() && without.converged(), fit.singular(), List.of()));
    };
  }

  private static double[] residualDeviations(Cells cells, StructuredFit fit) {
    double[] byArm = new double[cells.groups()];
    for (int cell = 0; cell < cells.count(); cell++) {
      byArm[cells.group()[cell]] = fit.deviations()[cell];
    }
    return byArm;
  }
}
