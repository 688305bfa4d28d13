package org.javelinstat.bridge.panel;

import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.panel.effects.CellEffects;
import org.javelinstat.panel.effects.Effects;

/** The job {@code effects.family}, behind eventStudy, simultaneousCIs and their kin. */
public final class EffectsJob implements Job {
  public static Job find(String name) {
    return name.equals("family") ? new EffectsJob() : null;
  }

  @Override
  public RList run(RList args, JobContext context) {
    double[] estimates = args.doubles("estimate");
    CellEffects cells =
        new CellEffects(
            args.ints("cohort"),
            args.ints("event_time"),
            estimates,
            args.has("covariance")
                ? args.doubles("covariance")
                : Vectors.filled(estimates.length * estimates.length, Double.NaN),
            args.doubles("counts"));
    Effects effects = family(cells, args);
    double alpha = args.number("alpha");
    RList.Builder reply =
        RList.builder()
            .put("estimate", effects.estimates())
            .put("se", effects.errors())
            .put("n_cohorts", cells.cohortsByEventTime())
            .put("pointwise", write(effects.pointwise(alpha)));
    if (args.flag("simultaneous")) {
      reply
          .put("simultaneous", write(effects.simultaneous(alpha)))
          .put("bonferroni", effects.bonferroni(alpha).criticalValue());
    }
    return reply.build();
  }

  private static Effects family(CellEffects cells, RList args) {
    return switch (args.text("family")) {
      case "event_study" -> cells.byEventTime(args.flag("conservative"));
      case "cohort" -> cells.byCohort();
      case "all_post_treatment" -> cells.byCell();
      case "custom" -> cells.contrasts(args.doubles("contrasts"), args.rows("contrasts"));
      default -> throw new IllegalStateException("there is no such family of effects");
    };
  }

  private static RList write(Effects.Intervals intervals) {
    return RList.builder()
        .put("critical", intervals.criticalValue())
        .put("ci_low", intervals.low())
        .put("ci_high", intervals.high())
        .put("p_value", intervals.pValues())
        .build();
  }
}
