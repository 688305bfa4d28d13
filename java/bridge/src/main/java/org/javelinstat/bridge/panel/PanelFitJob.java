package org.javelinstat.bridge.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.panel.Panel;
import org.javelinstat.panel.fit.AverageEffects;
import org.javelinstat.panel.fit.Estimator;
import org.javelinstat.panel.fit.FitOptions;
import org.javelinstat.panel.fit.PanelFit;
import org.javelinstat.panel.fit.PanelFitter;
import org.javelinstat.panel.fit.Penalty;

/** Fits a staggered panel. */
public final class PanelFitJob implements Job {
  public static Job find(String name) {
    return name.equals("fit") ? new PanelFitJob() : null;
  }

  @Override
  public RList run(RList args, JobContext context) {
    Panel panel = PanelMatrixJob.readPanel(args);
    Estimator estimator = Estimator.valueOf(args.text("estimator").toUpperCase(Locale.ROOT));
    PanelFit fit = PanelFitter.fit(panel, estimator, readOptions(args));
    for (String warning : fit.warnings()) {
      context.warn(warning);
    }
    AverageEffects effects = fit.effects();
    RList.Builder reply =
        RList.builder()
            .put("beta", fit.coefficients())
            .put("cells", fit.cellEffects())
            .put("counts", effects.counts())
            .put("shares", effects.shares())
            .put("cohort_effects", effects.cohorts())
            .put("cohort_errors", effects.cohortErrors())
            .put("overall_effect", effects.overall())
            .put("overall_error", effects.overallError())
            .put("error_variance", fit.variances().error())
            .put("unit_variance", fit.variances().unit())
            .put("rho", Math.sqrt(fit.variances().betweenWeight(panel.periods())));
    if (fit.cellCovariance().isPresent()) {
      int cells = fit.cellEffects().length;
      reply.putMatrix("covariance", fit.cellCovariance().get(), cells, cells);
    }
    if (fit.path().isPresent()) {
      reply.put("path", writePath(fit.path().get()));
    }
    return reply.build();
  }

  private static FitOptions readOptions(RList args) {
    List<Integer> counts = new ArrayList<>();
    if (args.has("indep_counts")) {
      for (int count : args.ints("indep_counts")) {
        counts.add(count);
      }
    }
    return new FitOptions(
        optional(args, "sig_eps_sq"),
        optional(args, "sig_eps_c_sq"),
        counts,
        args.flag("add_ridge"),
        args.flag("clustered"),
        args.has("penalty") ? readPenalty(args.list("penalty")) : Penalty.defaults());
  }

  private static Penalty readPenalty(RList penalty) {
    return new Penalty(
        penalty.number("q"),
        penalty.integer("nlambda"),
        optional(penalty, "lambda.min"),
        optional(penalty, "lambda.max"),
        penalty.flag("whitened"));
  }

  private static OptionalDouble optional(RList args, String name) {
    return args.has(name) ? OptionalDouble.of(args.number(name)) : OptionalDouble.empty();
  }

  private static RList writePath(PanelFit.Path path) {
    return RList.builder()
        .put("lambda.max", path.last().lambda())
        .put("lambda.max_model_size", path.last().size())
        .put("lambda.min", path.first().lambda())
        .put("lambda.min_model_size", path.first().size())
        .put("lambda_star", path.chosen().lambda())
        .put("lambda_star_model_size", path.chosen().size())
        .build();
  }
}
