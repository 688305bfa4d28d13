package org.javelinstat.trial.power;

import java.util.function.Function;
import org.javelinstat.family.Link;
import org.javelinstat.family.VarianceFunction;
import org.javelinstat.gee.ExchangeableGee;
import org.javelinstat.gee.GeeFit;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * GEE with one exchangeable correlation over the whole cluster and the plain sandwich. The
 * statistic is z squared.
 *
 * @param link the link of the mean
 * @param variance how the variance follows the mean
 */
public record GeeAnalysis(Link link, VarianceFunction variance) implements Analysis {
  @Override
  public Function<TrialData, Fit> fitter(FixedEffects model) {
    Cells cells = model.cells();
    int effect = model.onlyTested();
    ExchangeableGee gee =
        new ExchangeableGee(
            model.columns(), cells.cluster(), cells.clusters(), cells.weights(), link, variance);
    return data -> {
      GeeFit fit = gee.fit(data.means(), data.squares());
      EffectTest test =
          EffectTest.of(fit.beta()[effect], fit.standardError(effect), Double.POSITIVE_INFINITY);
      return Fit.of(test.squared(), fit.converged());
    };
  }
}
