package org.javelinstat.bridge.trial;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.GroupMean;
import org.javelinstat.trial.Outcome;
import org.javelinstat.trial.Simulator;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.design.Schedule;
import org.javelinstat.trial.design.ScheduledModel;
import org.javelinstat.trial.power.PowerResult;
import org.javelinstat.trial.power.PowerStudy;
import org.javelinstat.trial.power.StopRules;

/** The jobs that simulate trials and their power. */
public final class TrialJob {
  private TrialJob() {}

  public static Job find(String name) {
    return switch (name) {
      case "power" -> TrialJob::power;
      case "data" -> TrialJob::data;
      case "scheduled_data" -> TrialJob::scheduledData;
      default -> null;
    };
  }

  private static RList power(RList args, JobContext context) {
    PowerStudy study = TrialReader.study(args);
    PowerResult result = study.simulate(args.integer("nsim"), context.random(), context.control());
    if (result.stop().isPresent()) {
      return RList.builder().put("stop", describe(result.stop().get())).build();
    }
    return PowerWriter.put(dataSets(study.trial(), result.rows()), result, study.reporting())
        .put("pooled", describe(GroupMean.pool(study.trial().cells(), result.cellMeans())))
        .build();
  }

  private static RList data(RList args, JobContext context) {
    Trial trial = TrialReader.design(args.list("trial")).trial();
    Simulator simulator = new Simulator(trial);
    int replicates = args.integer("nsim");
    List<double[]> rows = new ArrayList<>();
    while (rows.size() < replicates) {
      context.control().checkCancelled();
      rows.add(simulator.nextRows(context.random()));
      context.control().progress(rows.size(), replicates);
    }
    return dataSets(trial, rows).build();
  }

  private static RList scheduledData(RList args, JobContext context) {
    Schedule schedule = TrialReader.schedule(args.list("schedule"));
    ScheduledModel model = TrialReader.scheduledModel(args);
    Simulator simulator = new Simulator(model.trial(schedule));
    return responses(model.outcome(), simulator.nextRows(context.random()))
        .put("exposure", schedule.exposure())
        .put("clipped", (double) simulator.clipped())
        .build();
  }

  private static RList.Builder dataSets(Trial trial, List<double[]> rows) {
    Cells cells = trial.cells();
    Outcome outcome = trial.outcomes().get(0);
    RList layout =
        RList.builder()
            .put("cluster", cells.cluster())
            .put("period", cells.period())
            .put("group", cells.group())
            .put("size", cells.size())
            .build();
    List<RList> data = new ArrayList<>(rows.size());
    for (double[] table : rows) {
      data.add(responses(outcome, table).build());
    }
    return RList.builder().put("cells", layout).put("data", data);
  }

  /** Counts go as integers unless one is too large, as they do in R's own samplers. */
  private static RList.Builder responses(Outcome outcome, double[] values) {
    if (outcome instanceof Outcome.Normal || outcome instanceof Outcome.LogNormal) {
      return RList.builder().put("y", values);
    }
    int[] counts = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] <= Integer.MAX_VALUE)) {
        return RList.builder().put("y", values);
      }
      counts[i] = (int) values[i];
    }
    return RList.builder().put("y", counts);
  }

  private static RList describe(StopRules.Stop stop) {
    return RList.builder()
        .put("rule", stop.rule().name())
        .put("after", stop.after())
        .put("measure", stop.measure())
        .build();
  }

  private static RList describe(List<GroupMean> means) {
    int[] periods = new int[means.size()];
    int[] groups = new int[means.size()];
    double[] values = new double[means.size()];
    for (int i = 0; i < values.length; i++) {
      periods[i] = means.get(i).period();
      groups[i] = means.get(i).group();
      values[i] = means.get(i).mean();
    }
    return RList.builder().put("period", periods).put("group", groups).put("mean", values).build();
  }
}
