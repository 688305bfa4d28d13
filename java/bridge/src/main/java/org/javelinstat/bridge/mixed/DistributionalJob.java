package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.covariance.Covariance;
import org.javelinstat.mixed.laplace.DistributionalFit;
import org.javelinstat.mixed.laplace.DistributionalModel;
import org.javelinstat.mixed.laplace.DistributionalSpec;
import org.javelinstat.mixed.laplace.PredictorDesign;
import org.javelinstat.mixed.laplace.TermEffects;

/** The jobs behind glmmTMB: {@code tmb.fit}, and {@code tmb.columns}, which finds aliased ones. */
public final class DistributionalJob implements Job {
  private static final List<String> PARTS = List.of("cond", "zi", "disp");

  private final boolean fits;

  private DistributionalJob(boolean fits) {
    this.fits = fits;
  }

  public static Job find(String name) {
    return switch (name) {
      case "fit" -> new DistributionalJob(true);
      case "columns" -> new DistributionalJob(false);
      default -> null;
    };
  }

  @Override
  public RList run(RList args, JobContext context) {
    RList given = args.list("model");
    DistributionalSpec spec = DistributionalReader.spec(given);
    DistributionalModel model = new DistributionalModel(spec, GlmmReader.response(given));
    RList.Builder reply = RList.builder();
    if (!fits) {
      for (int part = 0; part < PARTS.size(); part++) {
        reply.put(PARTS.get(part), RList.builder().put("kept", model.keptColumns()[part]).build());
      }
      return reply.build();
    }
    DistributionalFit fit = model.fit(DistributionalReader.constraints(given), args.flag("se"));
    if (Double.isFinite(fit.criterion())) {
      putParts(reply, spec, model, fit.parameters());
    }
    return reply
        .put("parameters", fit.parameters())
        .put("covariance", fit.covariance())
        .put("criterion", fit.criterion())
        .put("converged", fit.converged())
        .put("undetermined", fit.undetermined())
        .put("evaluations", fit.evaluations())
        .build();
  }

  private static void putParts(
      RList.Builder reply, DistributionalSpec spec, DistributionalModel model, double[] estimates) {
    List<PredictorDesign> designs = List.of(spec.mean(), spec.zero(), spec.dispersion());
    int[][] kept = model.keptColumns();
    double[][] predictors = model.predictors();
    Iterator<TermEffects> effects = model.effects(new double[0]).iterator();
    int at = kept[0].length + kept[1].length + kept[2].length;
    for (int part = 0; part < PARTS.size(); part++) {
      List<RList> modes = new ArrayList<>();
      for (RandomTerm term : designs.get(part).terms()) {
        Covariance covariance = term.covariance();
        double[] factor = new double[covariance.factorLength()];
        covariance.factor(estimates, at, factor);
        at += covariance.count();
        modes.add(RList.builder().put("b", effects.next().b()).put("factor", factor).build());
      }
      reply.put(
          PARTS.get(part),
          RList.builder()
              .put("kept", kept[part])
              .put("eta", predictors[part])
              .put("modes", modes)
              .build());
    }
  }
}
