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
 * statistic is z squared, and the overall test is Wald's.
 *
 * @param link the link of the mean
 * @param variance how the variance follows the mean
 */
public record GeeAnalysis(Link link, VarianceFunction variance) implements Analysis {
  @Override
  public Function<TrialData, Estimates> fitter(FixedEffects model) {
    Cells cells = model.cells();
    ExchangeableGee gee =
        new ExchangeableGee(
            model.columns(), cells.cluster(), cells.clusters(), cells.weights(), link, variance);
    return data -> {
      GeeFit fit = gee.fit(data.means(), data.squares());
      return new Estimates(
          j -> EffectTest.of(fit.beta()[j], fit.standardError(j)).squared(),
          () -> JointTest.wald(fit.beta(), fit.covariance(), model.tested()),
          new double[0],
          FitStatus.of(fit.converged()));
    };
  }
}
