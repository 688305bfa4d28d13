package org.javelinstat.bridge.mixed;

import java.util.Arrays;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.mixed.laplace.GlmmModel;
import org.javelinstat.mixed.laplace.GlmmSpec;
import org.javelinstat.mixed.laplace.GlmmStart;
import org.javelinstat.mixed.laplace.Response;

/** The jobs {@code glmm.fit} and {@code glmm.deviance}, behind glmer. Each takes a model. */
public final class GlmmJob implements Job {
  private final boolean fits;

  private GlmmJob(boolean fits) {
    this.fits = fits;
  }

  public static Job find(String name) {
    return name.equals("fit") || name.equals("deviance") ? new GlmmJob(name.equals("fit")) : null;
  }

  @Override
  public RList run(RList args, JobContext context) {
    RList model = args.list("model");
    GlmmSpec spec = GlmmReader.spec(model);
    GlmmModel glmm = GlmmReader.model(model);
    Response response = GlmmReader.response(model);
    if (fits) {
      GlmmStart start = new GlmmStart(optional(args, "theta"), optional(args, "beta"));
      return MixedWriter.glmm(glmm, spec, glmm.fit(response, start)).build();
    }
    double[] at = args.doubles("at");
    int count = args.integer("theta_count");
    double[] theta = Arrays.copyOf(at, count);
    double[] beta = Arrays.copyOfRange(at, count, at.length);
    return RList.builder().put("criterion", glmm.profiledCriterion(response, theta, beta)).build();
  }

  private static double[] optional(RList args, String name) {
    return args.has(name) ? args.doubles(name) : new double[0];
  }
}
