package org.javelinstat.trial.power;

import java.util.List;
import java.util.function.Function;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * A linear mixed model with a random cluster intercept, fitted by REML. A singular fit keeps its
 * estimates but has not converged.
 *
 * @param degreesOfFreedom those of the effect's t test; infinite for a z test
 */
public record RemlAnalysis(double degreesOfFreedom) implements Analysis {
  /** The analysis with a z test. */
  public static final RemlAnalysis Z_TEST = new RemlAnalysis(Double.POSITIVE_INFINITY);

  @Override
  public Function<TrialData, Fit> fitter(FixedEffects model) {
    Cells cells = model.cells();
    int effect = model.onlyTested();
    List<RandomTerm> terms = List.of(RandomTerm.intercept(cells.cluster(), cells.clusters()));
    MixedDesign design = new MixedDesign(cells.count(), model.columns(), terms);
    GaussianModel mixed = GaussianModel.ofCells(design, cells.weights(), true);
    if (mixed.keptColumns().length < model.columns().length) {
      throw new IllegalArgumentException("The design cannot tell its fixed effects apart.");
    }
    return data -> {
      GaussianFit fit = mixed.fit(data.means(), data.withinSumOfSquares());
      return Fit.of(
          EffectTest.of(fit.beta()[effect], fit.standardError(effect), degreesOfFreedom),
          fit.converged() && !fit.singular());
    };
  }
}
