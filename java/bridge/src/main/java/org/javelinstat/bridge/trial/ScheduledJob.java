package org.javelinstat.bridge.trial;

import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.linalg.TooLargeException;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.design.Estimand;
import org.javelinstat.trial.design.RandomEffects;
import org.javelinstat.trial.design.Schedule;
import org.javelinstat.trial.design.ScheduledModel;
import org.javelinstat.trial.formula.CellCovariance;
import org.javelinstat.trial.formula.WaldPower;
import org.javelinstat.trial.power.PowerResult;
import org.javelinstat.trial.power.PowerStudy;
import org.javelinstat.trial.power.Reporting;
import org.javelinstat.trial.power.ScheduledAnalysis;

/** The jobs that find the power of a trial with any schedule of treatments. */
public final class ScheduledJob {
  private ScheduledJob() {}

  public static Job find(String name) {
    return switch (name) {
      case "linear_power" -> (args, context) -> linearPower(args);
      case "linearised_power" -> (args, context) -> linearisedPower(args);
      case "simulated_power" -> ScheduledJob::simulatedPower;
      default -> null;
    };
  }

  private static Estimand estimand(RList args) {
    return Estimand.of(TrialReader.schedule(args.list("schedule")), args.doubles("weights"));
  }

  private static RList linearPower(RList args) {
    Estimand estimand = estimand(args);
    Schedule schedule = estimand.schedule();
    RandomEffects random = TrialReader.randomEffects(args.list("random"));
    double variance = Math.pow(args.number("sigma"), 2);
    CellCovariance cells =
        CellCovariance.ofLinearModel(
            schedule,
            args.list("schedule").doubles("sizes"),
            variance,
            args.flag("binary"),
            random);
    RList.Builder reply =
        describe(WaldPower.linear(estimand, args.doubles("effects"), cells), args);
    if (args.flag("details")) {
      putMatrices(reply.put("random", describe(random)), estimand, cells);
    }
    return reply.build();
  }

  private static RList linearisedPower(RList args) {
    double[] sizes = args.list("schedule").doubles("subjects");
    return describe(
            WaldPower.linearised(estimand(args), TrialReader.scheduledModel(args), sizes), args)
        .build();
  }

  private static RList simulatedPower(RList args, JobContext context) {
    Estimand estimand = estimand(args);
    ScheduledModel model = TrialReader.scheduledModel(args);
    Trial trial = model.trial(estimand.schedule());
    PowerResult result =
        PowerStudy.of(trial, estimand.fixedEffects(), ScheduledAnalysis.of(model, trial.cells()))
            .simulate(args.integer("nsim"), context.random(), context.control());
    return PowerWriter.put(RList.builder(), result, Reporting.PLAIN)
        .put("clipped", (double) result.clipped())
        .put("random", describe(model.random()))
        .build();
  }

  private static RList.Builder describe(WaldPower power, RList args) {
    return RList.builder()
        .put("power", power.at(args.number("alpha")))
        .put("null_variance", power.nullVariances())
        .put("variance", power.variances());
  }

  private static RList describe(RandomEffects random) {
    return RList.builder()
        .put("tau", random.tau())
        .put("eta", random.eta())
        .put("rho", random.rho())
        .put("gamma", random.gamma())
        .put("zeta", random.zeta())
        .build();
  }

  private static void putMatrices(RList.Builder reply, Estimand estimand, CellCovariance cells) {
    int effects = estimand.columns().length;
    int[] kept = estimand.unaliased(estimand.columns());
    double[] ofKept = cells.ofCoefficients(Estimand.select(estimand.columns(), kept));
    double[] covariance = Vectors.filled(effects * effects, RList.NA_REAL);
    for (int e = 0; e < ofKept.length; e++) {
      covariance[kept[e % kept.length] + kept[e / kept.length] * effects] = ofKept[e];
    }
    double[][] blocks = new double[estimand.schedule().clusters()][];
    for (int cluster = 0; cluster < blocks.length; cluster++) {
      blocks[cluster] = cells.block(cluster);
    }
    reply.putMatrix("covariance", covariance, effects, effects);
    putColumns(reply, "blocks", blocks);
    putColumns(reply, "columns", estimand.columns());
  }

  private static void putColumns(RList.Builder reply, String name, double[][] columns) {
    int rows = columns[0].length;
    double entries = (double) rows * columns.length;
    TooLargeException.check("The design", entries, Double.BYTES * entries);
    double[] values = new double[rows * columns.length];
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], 0, values, j * rows, rows);
    }
    reply.putMatrix(name, values, rows, columns.length);
  }
}
