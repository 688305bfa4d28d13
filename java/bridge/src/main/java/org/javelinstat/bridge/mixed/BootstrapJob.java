package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.laplace.GlmmFit;
import org.javelinstat.mixed.laplace.GlmmModel;
import org.javelinstat.mixed.laplace.GlmmStart;
import org.javelinstat.mixed.simulate.Bootstrap;
import org.javelinstat.mixed.simulate.MixedSimulator;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.ResultSink;
import org.javelinstat.replicate.RunControl;
import org.javelinstat.replicate.Verdict;

/**
 * The job {@code resample.bootstrap}. R is asked to take each full {@code batch} of {@code fits}
 * while the next ones run, and the last batch is the job's value.
 */
final class BootstrapJob implements Job {
  @Override
  public RList run(RList args, JobContext context) {
    MixedSimulator simulator = SimulateJob.read(args.list("simulator"), context);
    int replicates = args.integer("nsim");
    int batch = args.integer("batch");
    RRandom random = context.random();
    if (replicates > batch) {
      // R may draw as it takes a batch, and must then come after all the responses.
      random = random.copy();
      simulator.skip(replicates, context.random());
    }
    RList model = args.list("model");
    RunControl control = context.control();
    Refits refits;
    if (args.text("kind").equals("nlmer")) {
      refits = new NonlinearRefits(model, context);
      control = control.withThreads(1);
    } else if (args.text("kind").equals("glmer")) {
      refits = new GeneralRefits(model);
    } else {
      refits = new GaussianRefits(model);
    }
    Batches batches = new Batches(context, batch, replicates);
    Bootstrap.run(simulator, refits, replicates, random, control, batches);
    return batches.take();
  }

  private static final class Batches implements ResultSink<RList> {
    private final JobContext context;
    private final int size;
    private final int total;
    private List<RList> fits = new ArrayList<>();

    Batches(JobContext context, int size, int total) {
      this.context = context;
      this.size = size;
      this.total = total;
    }

    @Override
    public Verdict accept(int index, RList fit) {
      fits.add(fit);
      if (fits.size() == size && index + 1 < total) {
        context.ask(take());
      }
      return Verdict.KEEP;
    }

    RList take() {
      RList taken = RList.builder().put("fits", fits).build();
      fits = new ArrayList<>();
      return taken;
    }
  }

  /** Gives a fit's estimates and its response {@code y}, or the {@code failure} that refused it. */
  private interface Refits extends Bootstrap.Refitter<RList> {
    RList.Builder estimates(double[] response);

    @Override
    default RList refit(double[] response) {
      try {
        return estimates(response).put("y", response).build();
      } catch (IllegalArgumentException refusal) {
        return RList.builder().put("failure", refusal.getMessage()).build();
      }
    }
  }

  private static final class GaussianRefits implements Refits {
    private final RList model;
    private final double[] offset;
    private final double[] theta;
    private GaussianModel gaussian;

    GaussianRefits(RList model) {
      this.model = model;
      offset = MixedReader.offset(model);
      theta = model.doubles("theta");
    }

    @Override
    public Refits another() {
      return new GaussianRefits(model);
    }

    @Override
    public RList.Builder estimates(double[] response) {
      if (gaussian == null) {
        gaussian = MixedReader.gaussian(model);
      }
      double[] shifted = response.clone();
      Vectors.addScaled(-1, offset, shifted);
      return MixedWriter.gaussian(gaussian, gaussian.fit(shifted, 0, theta));
    }
  }

  private static final class GeneralRefits implements Refits {
    private final RList model;
    private GlmmModel glmm;

    GeneralRefits(RList model) {
      this.model = model;
    }

    @Override
    public Refits another() {
      return new GeneralRefits(model);
    }

    @Override
    public RList.Builder estimates(double[] response) {
      if (glmm == null) {
        glmm = GlmmReader.model(model);
      }
      GlmmStart start = new GlmmStart(model.doubles("theta"), model.doubles("beta"));
      GlmmFit fit = glmm.fit(GlmmReader.response(model, response), start);
      return MixedWriter.glmm(glmm, GlmmReader.spec(model), fit);
    }
  }

  private record NonlinearRefits(RList model, JobContext context) implements Refits {
    @Override
    public Refits another() {
      return this;
    }

    @Override
    public RList.Builder estimates(double[] response) {
      return NonlinearJob.fit(model, response, context);
    }
  }
}
