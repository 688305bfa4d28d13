package org.javelinstat.bridge.mixed;

import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.mixed.residual.Autocorrelation;
import org.javelinstat.mixed.residual.Groups;
import org.javelinstat.mixed.residual.Spatial;
import org.javelinstat.mixed.residual.Variogram;

/** The jobs {@code dependence.*}: the autocorrelation and the variogram of residuals. */
public final class DependenceJob implements Job {
  private final String name;

  private DependenceJob(String name) {
    this.name = name;
  }

  public static Job find(String name) {
    return name.equals("serial") || name.equals("spatial") ? new DependenceJob(name) : null;
  }

  @Override
  public RList run(RList args, JobContext context) {
    Groups groups = Groups.of(MixedReader.fromZero(args.ints("group")));
    if (name.equals("spatial")) {
      return variogram(groups, args);
    }
    Autocorrelation found =
        Autocorrelation.of(groups, args.doubles("residuals"), args.integer("lag"));
    return RList.builder().put("ACF", found.correlations()).put("pairs", found.pairs()).build();
  }

  private static RList variogram(Groups groups, RList args) {
    double[] distances =
        args.has("distance")
            ? args.doubles("distance")
            : Variogram.pairDistances(
                groups,
                Matrices.columns(args.doubles("position"), groups.total()),
                Spatial.Metric.valueOf(args.text("metric")));
    Variogram pairs = Variogram.ofPairs(groups, args.doubles("residuals"), distances);
    Variogram near = args.has("farthest") ? pairs.within(args.number("farthest")) : pairs;
    RList.Builder reply = RList.builder();
    reply.put("found", args.has("bins") ? averages(near, args.list("bins")) : table(near).build());
    if (args.has("model")) {
      reply.put("implied", implied(pairs, args.list("model")));
    }
    return reply.build();
  }

  private static RList averages(Variogram pairs, RList bins) {
    double[] ends =
        bins.has("breaks")
            ? pairs.endsAround(bins.doubles("breaks"))
            : pairs.ends(bins.integer("count"), bins.flag("equally_long"));
    Variogram.Averages averages = pairs.averages(ends, bins.flag("robust"));
    return table(averages.points()).put("n.pairs", averages.pairs()).build();
  }

  private static RList implied(Variogram pairs, RList model) {
    Variogram implied =
        pairs.implied(
            Spatial.Shape.valueOf(model.text("shape")),
            model.number("range"),
            model.number("nugget"),
            model.number("sill"),
            model.integer("count"));
    return table(implied).build();
  }

  private static RList.Builder table(Variogram points) {
    return RList.builder().put("variog", points.halves()).put("dist", points.distances());
  }
}
