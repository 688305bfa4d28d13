package org.javelinstat.bridge.mixed;

import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;

/** The jobs {@code mixed.*}, behind lmer and the accessors. Each takes a {@code model}. */
public final class MixedJob implements Job {
  private final String name;

  private MixedJob(String name) {
    this.name = name;
  }

  public static Job find(String name) {
    return switch (name) {
      case "fit", "deviance", "leverages", "columns" -> new MixedJob(name);
      default -> null;
    };
  }

  @Override
  public RList run(RList args, JobContext context) {
    RList model = args.list("model");
    GaussianModel gaussian = MixedReader.gaussian(model);
    if (name.equals("columns")) {
      return RList.builder().put("kept", gaussian.keptColumns()).build();
    }
    double[] response = MixedReader.gaussianResponse(model);
    GaussianFit fit;
    if (args.has("at")) {
      fit = gaussian.fitAt(response, 0, args.doubles("at"));
    } else if (args.has("start")) {
      fit = gaussian.fit(response, 0, args.doubles("start"));
    } else {
      fit = gaussian.fit(response, 0);
    }
    return switch (name) {
      case "deviance" -> RList.builder().put("criterion", fit.criterion()).build();
      case "leverages" -> RList.builder().put("leverages", gaussian.leverages()).build();
      default -> MixedWriter.gaussian(gaussian, fit).build();
    };
  }
}
