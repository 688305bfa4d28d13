package org.javelinstat.bridge.mixed;

import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.mixed.laplace.GlmmSpec;
import org.javelinstat.mixed.laplace.GlmmStart;
import org.javelinstat.mixed.profile.ProfileIntervals;

/** The jobs {@code profile.lmer} and {@code profile.glmer}, behind confint. */
public final class ProfileJob implements Job {
  private final boolean linear;

  private ProfileJob(boolean linear) {
    this.linear = linear;
  }

  public static Job find(String name) {
    return name.equals("lmer") || name.equals("glmer") ? new ProfileJob(name.equals("lmer")) : null;
  }

  @Override
  public RList run(RList args, JobContext context) {
    RList model = args.list("model");
    int[] parameters = args.ints("parameters");
    double[] limits =
        (linear ? linear(model) : general(model))
            .limits(parameters, args.number("cutoff"), context.control());
    return RList.builder().putMatrix("limits", limits, 2, parameters.length).build();
  }

  private static ProfileIntervals linear(RList model) {
    return ProfileIntervals.of(
        MixedReader.design(model),
        MixedReader.weights(model),
        MixedReader.gaussianResponse(model),
        model.doubles("theta"));
  }

  private static ProfileIntervals general(RList model) {
    GlmmSpec spec = GlmmReader.spec(model).forProfile(model.number("dispersion"));
    return ProfileIntervals.of(
        MixedReader.design(model),
        MixedReader.offset(model),
        MixedReader.weights(model),
        spec,
        GlmmReader.response(model),
        new GlmmStart(model.doubles("theta"), model.doubles("beta")));
  }
}
