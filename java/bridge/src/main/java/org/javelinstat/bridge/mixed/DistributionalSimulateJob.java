package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.mixed.laplace.DistributionalSpec;
import org.javelinstat.mixed.laplace.PredictorDesign;
import org.javelinstat.mixed.simulate.EffectSampler;
import org.javelinstat.mixed.simulate.MixedSimulator;
import org.javelinstat.mixed.simulate.ResponseSampler;

/**
 * The job {@code resample.distributional}: responses from a glmmTMB fit, replicate by replicate.
 */
final class DistributionalSimulateJob implements Job {
  @Override
  public RList run(RList args, JobContext context) {
    MixedSimulator simulator = read(args);
    List<RList> draws = new ArrayList<>();
    for (int left = args.integer("nsim"); left > 0; left--) {
      draws.add(RList.builder().put("y", simulator.draw(context.random())).build());
    }
    return RList.builder().put("draws", draws).build();
  }

  /** Reads the list of R's {@code tmb_simulator()}. */
  static MixedSimulator read(RList args) {
    DistributionalSpec spec = DistributionalReader.spec(args.list("model"));
    ResponseSampler responses =
        new ResponseSampler.Distributional(
            spec.family().withShape(args.doubles("psi")),
            spec.link(),
            args.doubles("trials"),
            simulator(spec.zero(), args.list("zi"), new ResponseSampler.Exact()),
            simulator(spec.dispersion(), args.list("disp"), new ResponseSampler.Exact()));
    return simulator(spec.mean(), args.list("cond"), responses);
  }

  private static MixedSimulator simulator(
      PredictorDesign design, RList part, ResponseSampler responses) {
    EffectSampler effects = new EffectSampler(design.terms(), part.doubles("theta"), 1);
    return new MixedSimulator(part.doubles("predictor"), effects, responses);
  }
}
