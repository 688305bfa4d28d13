package org.javelinstat.bridge.trial;

import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.trial.summary.Observations;
import org.javelinstat.trial.summary.Statistic;
import org.javelinstat.trial.summary.WaveSummary;

/** The job {@code summary.waves}, behind swSummary and swPlot. */
public final class SummaryJob implements Job {
  public static Job find(String name) {
    return name.equals("waves") ? new SummaryJob() : null;
  }

  @Override
  public RList run(RList args, JobContext context) {
    Observations rows =
        new Observations(
            args.doubles("response"),
            args.doubles("treatment"),
            fromZero(args.ints("cluster")),
            fromZero(args.ints("period")),
            args.integer("clusters"),
            args.integer("periods"));
    WaveSummary summary =
        WaveSummary.of(rows, Statistic.valueOf(args.text("statistic")), args.flag("impute"))
            .rounded(args.integer("digits"));
    return RList.builder()
        .put("wave", summary.wave())
        .put("cluster_design", summary.clusterDesign())
        .put("wave_design", summary.waveDesign())
        .put("cluster_response", summary.clusterResponse())
        .put("wave_response", summary.waveResponse())
        .build();
  }

  /** Done here, in place, because in R it would cost a copy of each column. */
  private static int[] fromZero(int[] codes) {
    for (int row = 0; row < codes.length; row++) {
      codes[row]--;
    }
    return codes;
  }
}
