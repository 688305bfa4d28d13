package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.bridge.trial.PowerWriter;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.gaussian.KenwardRoger;
import org.javelinstat.mixed.gaussian.Satterthwaite;
import org.javelinstat.mixed.laplace.DistributionalFit;
import org.javelinstat.mixed.laplace.DistributionalModel;
import org.javelinstat.mixed.laplace.DistributionalSpec;
import org.javelinstat.mixed.laplace.GlmmFit;
import org.javelinstat.mixed.laplace.GlmmModel;
import org.javelinstat.mixed.laplace.GlmmStart;
import org.javelinstat.mixed.simulate.Bootstrap;
import org.javelinstat.mixed.simulate.MixedSimulator;
import org.javelinstat.replicate.ResultSink;
import org.javelinstat.replicate.Verdict;
import org.javelinstat.trial.power.PowerEstimate;
import org.javelinstat.trial.power.TermTest;

/**
 * The job {@code resample.power}: draws responses in the order of R's {@code simulate()}, refits
 * each, and tests the {@code tested} coefficients. A failed fit has NA for its results.
 */
final class TermPowerJob implements Job {
  @Override
  public RList run(RList args, JobContext context) {
    int[] tested = MixedReader.fromZero(args.ints("tested"));
    int replicates = args.integer("nsim");
    RList given = args.list("simulator");
    Tally tally = new Tally();
    if (args.text("kind").equals("glmmTMB")) {
      MixedSimulator simulator = DistributionalSimulateJob.read(given);
      Tester tester =
          new DistributionalTester(given.list("model"), given.doubles("trials"), tested);
      Bootstrap.runInTurn(
          simulator, tester, replicates, context.random(), context.control(), tally);
    } else {
      MixedSimulator simulator = SimulateJob.read(given, context);
      Tester tester =
          args.text("kind").equals("glmer")
              ? new GeneralTester(args.list("model"), tested)
              : new GaussianTester(args.list("model"), args.text("test"), tested);
      Bootstrap.run(simulator, tester, replicates, context.random(), context.control(), tally);
    }
    return tally.reply(tested.length, args.number("alpha"));
  }

  private static final class Tally implements ResultSink<TermTest> {
    private final List<TermTest> tests = new ArrayList<>();

    @Override
    public Verdict accept(int index, TermTest test) {
      tests.add(test);
      return Verdict.KEEP;
    }

    RList reply(int width, double alpha) {
      int n = tests.size();
      double[] estimates = Vectors.filled(n * width, RList.NA_REAL);
      double[] pValues = Vectors.filled(n, RList.NA_REAL);
      int fits = 0;
      int rejections = 0;
      for (int i = 0; i < n; i++) {
        TermTest test = tests.get(i);
        if (test.counts()) {
          pValues[i] = test.test().pValue();
          fits++;
          rejections += pValues[i] < alpha ? 1 : 0;
          for (int j = 0; j < width; j++) {
            estimates[i + j * n] = test.estimates()[j];
          }
        }
      }
      return RList.builder()
          .putMatrix("estimates", estimates, n, width)
          .put("p_value", pValues)
          .put("power", PowerWriter.describe(List.of(new PowerEstimate(rejections, fits))))
          .build();
    }
  }

  /** A response that the model refuses fails its own replicate, and no other. */
  private abstract static class Tester implements Bootstrap.Refitter<TermTest> {
    final RList model;
    final int[] tested;

    Tester(RList model, int[] tested) {
      this.model = model;
      this.tested = tested;
    }

    abstract TermTest test(double[] response);

    final TermTest failed() {
      return TermTest.failed(tested.length);
    }

    @Override
    public final TermTest refit(double[] response) {
      for (double value : response) {
        if (!Double.isFinite(value)) {
          return failed();
        }
      }
      try {
        return test(response);
      } catch (IllegalArgumentException | ArithmeticException refusal) {
        return failed();
      }
    }
  }

  private static final class GaussianTester extends Tester {
    private final String method;
    private final double[] offset;
    private final GaussianModel gaussian;

    GaussianTester(RList model, String method, int[] tested) {
      super(model, tested);
      this.method = method;
      offset = MixedReader.offset(model);
      gaussian = MixedReader.gaussian(model);
    }

    @Override
    public Tester another() {
      return new GaussianTester(model, method, tested);
    }

    @Override
    TermTest test(double[] response) {
      Vectors.addScaled(-1, offset, response);
      GaussianFit fit = gaussian.fit(response, 0);
      if (!fit.converged() || !Double.isFinite(fit.criterion())) {
        return failed();
      }
      return switch (method) {
        case "Satterthwaite" -> TermTest.smallSample(Satterthwaite.of(gaussian, fit), tested);
        case "Kenward-Roger" -> TermTest.smallSample(KenwardRoger.of(gaussian, fit), tested);
        default -> TermTest.wald(fit.beta(), fit.covariance(), tested);
      };
    }
  }

  private static final class GeneralTester extends Tester {
    private final GlmmModel glmm;

    GeneralTester(RList model, int[] tested) {
      super(model, tested);
      glmm = GlmmReader.model(model);
    }

    @Override
    public Tester another() {
      return new GeneralTester(model, tested);
    }

    @Override
    TermTest test(double[] response) {
      GlmmStart start = new GlmmStart(new double[0], model.doubles("beta"));
      GlmmFit fit = glmm.fit(GlmmReader.response(model, response), start);
      return fit.converged() ? TermTest.wald(fit.beta(), fit.covariance(), tested) : failed();
    }
  }

  private static final class DistributionalTester extends Tester {
    private final double[] trials;
    private final DistributionalSpec spec;

    DistributionalTester(RList model, double[] trials, int[] tested) {
      super(model, tested);
      this.trials = trials;
      spec = DistributionalReader.spec(model);
    }

    @Override
    public Tester another() {
      return new DistributionalTester(model, trials, tested);
    }

    @Override
    TermTest test(double[] response) {
      // Successes are drawn, and proportions fitted.
      for (int i = 0; i < response.length; i++) {
        response[i] /= Math.max(1, trials[i]);
      }
      DistributionalFit fit =
          new DistributionalModel(spec, GlmmReader.response(model, response))
              .fit(DistributionalReader.constraints(model), true);
      return fit.converged() ? TermTest.wald(fit.parameters(), fit.covariance(), tested) : failed();
    }
  }
}
