package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.mixed.nonlinear.MeanFunction;
import org.javelinstat.mixed.simulate.EffectSampler;
import org.javelinstat.mixed.simulate.MixedSimulator;
import org.javelinstat.mixed.simulate.ResponseSampler;
import org.javelinstat.random.RRandom;

/** The job {@code resample.simulate}: responses from the list of R's {@code simulator_of()}. */
public final class SimulateJob implements Job {
  public static Job find(String name) {
    return switch (name) {
      case "simulate" -> new SimulateJob();
      case "distributional" -> new DistributionalSimulateJob();
      case "power" -> new TermPowerJob();
      case "bootstrap" -> new BootstrapJob();
      default -> null;
    };
  }

  @Override
  public RList run(RList args, JobContext context) {
    MixedSimulator simulator = read(args.list("simulator"), context);
    int replicates = args.integer("nsim");
    RRandom effectStream = simulator.reserveEffects(replicates, context.random());
    List<RList> draws = new ArrayList<>();
    for (int r = 0; r < replicates; r++) {
      draws.add(RList.builder().put("y", simulator.draw(effectStream, context.random())).build());
    }
    return RList.builder().put("draws", draws).build();
  }

  static MixedSimulator read(RList simulator, JobContext context) {
    EffectSampler effects =
        new EffectSampler(
            MixedReader.design(simulator).terms(),
            simulator.doubles("theta"),
            simulator.number("scale"));
    ResponseSampler responses = responses(simulator);
    if (simulator.flag("nonlinear")) {
      responses = new ThroughCurve(new NonlinearJob.AskedMeans(context), responses);
    }
    return new MixedSimulator(simulator.doubles("predictor"), effects, responses);
  }

  private static ResponseSampler responses(RList simulator) {
    double[] weights = simulator.doubles("weights");
    return switch (simulator.text("noise")) {
      case "normal" -> new ResponseSampler.Normal(simulator.number("sigma"), weights);
      case "residuals" -> ResponseSampler.Resampled.of(simulator.doubles("residuals"), weights);
      case "family" ->
          new ResponseSampler.OfFamily(
              GlmmReader.family(simulator.text("family")),
              GlmmReader.link(simulator.text("link")),
              simulator.doubles("trials"),
              simulator.doubles("dispersions"));
      default -> new ResponseSampler.Exact();
    };
  }

  /** For a nonlinear model, whose predictor is the rows' parameters. */
  private record ThroughCurve(MeanFunction curve, ResponseSampler noise)
      implements ResponseSampler {
    @Override
    public double[] draw(double[] parameters, RRandom random) {
      return noise.draw(curve.evaluate(List.of(parameters)).get(0).means(), random);
    }
  }
}
