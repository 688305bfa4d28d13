package org.javelinstat.trial.power;

import java.util.function.Function;
import org.javelinstat.arguments.Require;
import org.javelinstat.family.Link;
import org.javelinstat.family.VarianceFunction;
import org.javelinstat.gee.ExchangeableGee;
import org.javelinstat.gee.GeeFit;
import org.javelinstat.gee.Sandwich;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * GEE with one exchangeable correlation over the whole cluster. With the plain sandwich the
 * statistic is z squared, and the overall test is Wald's. A corrected one has t squared and F, on
 * the clusters less the fixed effects (Mancl and DeRouen 2001; Li and Redden 2015).
 *
 * @param link the link of the mean
 * @param variance how the variance follows the mean
 * @param sandwich the covariance of the estimates
 */
public record GeeAnalysis(Link link, VarianceFunction variance, Sandwich sandwich)
    implements Analysis {
  /** With the plain sandwich. */
  public GeeAnalysis(Link link, VarianceFunction variance) {
    this(link, variance, Sandwich.PLAIN);
  }

  @Override
  public Function<TrialData, Estimates> fitter(FixedEffects model) {
    Cells cells = model.cells();
    ExchangeableGee gee =
        new ExchangeableGee(
            model.columns(), cells.cluster(), cells.clusters(), cells.weights(), link, variance);
    double degrees =
        sandwich == Sandwich.PLAIN
            ? Double.POSITIVE_INFINITY
            : cells.clusters() - model.columns().length;
    Require.that(degrees > 0, "A corrected sandwich needs more clusters than fixed effects.");
    return data -> {
      GeeFit fit = gee.fit(data.means(), data.squares(), sandwich);
      return new Estimates(
          j -> EffectTest.of(fit.beta()[j], fit.standardError(j), degrees).squared(),
          () -> JointTest.wald(fit.beta(), fit.covariance(), model.tested()).on(degrees),
          new double[0],
          FitStatus.of(fit.converged()));
    };
  }
}
