package org.javelinstat.bridge.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.panel.Panel;
import org.javelinstat.panel.fit.AverageEffects;
import org.javelinstat.panel.fit.Estimator;
import org.javelinstat.panel.fit.FitOptions;
import org.javelinstat.panel.fit.PanelFit;
import org.javelinstat.panel.fit.PanelFitter;
import org.javelinstat.panel.fit.Penalty;

/**
 * Fits a staggered panel. If given the {@code form} of the fitted matrix, it has R build the model
 * matrices meanwhile, which takes R longer than most fits take.
 */
public final class PanelFitJob implements Job {
  /** Native BLAS keeps its buffers on the stack. */
  private static final long STACK_BYTES = 16L << 20;

  /**
   * A smaller design is built in a few milliseconds, and a new thread would cost more than it
   * saves.
   */
  private static final double SLOW_ENTRIES = 1 << 22;

  public static Job find(String name) {
    return name.equals("fit") ? new PanelFitJob() : null;
  }

  @Override
  public RList run(RList args, JobContext context) {
    Panel panel = PanelMatrixJob.readPanel(args);
    Estimator estimator = Estimator.valueOf(args.text("estimator").toUpperCase(Locale.ROOT));
    PanelFitter fitter = new PanelFitter(panel, estimator, readOptions(args));
    PanelFit fit;
    if (!args.has("form")) {
      fit = fitter.fit();
    } else if (context.control().threads() > 1 && entries(panel) > SLOW_ENTRIES) {
      fit = fitWhileAsking(fitter, matrices(panel, args.text("form"), fitter.rho()), context);
    } else {
      fit = fitter.fit();
      context.ask(matrices(panel, args.text("form"), fitter.rho()));
    }
    for (String warning : fit.warnings()) {
      context.warn(warning);
    }
    AverageEffects effects = fit.effects();
    RList.Builder reply =
        RList.builder()
            .put("beta", fit.coefficients())
            .put("cells", fit.cellEffects())
            .put("counts", effects.counts())
            .put("shares", effects.shares())
            .put("cohort_effects", effects.cohorts())
            .put("cohort_errors", effects.cohortErrors())
            .put("overall_effect", effects.overall())
            .put("overall_error", effects.overallError())
            .put("error_variance", fit.variances().error())
            .put("unit_variance", fit.variances().unit())
            .put("rho", fitter.rho());
    if (fit.cellCovariance().isPresent()) {
      int cells = fit.cellEffects().length;
      reply.putMatrix("covariance", fit.cellCovariance().get(), cells, cells);
    }
    if (fit.path().isPresent()) {
      reply.put("path", writePath(fit.path().get()));
    }
    return reply.build();
  }

  private static double entries(Panel panel) {
    return (double) panel.response().length * panel.layout().columns();
  }

  /** The design, and then the fitted matrix if that differs. */
  private static RList matrices(Panel panel, String form, double rho) {
    RList.Builder matrices = RList.builder();
    matrices.put("design", PanelMatrixJob.patterns(panel, "full", 1));
    if (!form.equals("full") || rho != 1) {
      matrices.put("fitted", PanelMatrixJob.patterns(panel, form, rho));
    }
    return matrices.build();
  }

  private static PanelFit fitWhileAsking(PanelFitter fitter, RList question, JobContext context) {
    FutureTask<PanelFit> fit =
        new FutureTask<>(
            new Callable<>() {
              @Override
              public PanelFit call() {
                return fitter.fit();
              }
            });
    Thread thread = new Thread(null, fit, "javelin-panel", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      context.ask(question);
      return fit.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    } finally {
      fit.cancel(true);
    }
  }

  private static FitOptions readOptions(RList args) {
    List<Integer> counts = new ArrayList<>();
    if (args.has("indep_counts")) {
      for (int count : args.ints("indep_counts")) {
        counts.add(count);
      }
    }
    return new FitOptions(
        optional(args, "sig_eps_sq"),
        optional(args, "sig_eps_c_sq"),
        counts,
        args.flag("add_ridge"),
        args.flag("clustered"),
        args.has("penalty") ? readPenalty(args.list("penalty")) : Penalty.defaults());
  }

  private static Penalty readPenalty(RList penalty) {
    return new Penalty(
        penalty.number("q"),
        penalty.integer("nlambda"),
        optional(penalty, "lambda.min"),
        optional(penalty, "lambda.max"),
        penalty.flag("whitened"));
  }

  private static OptionalDouble optional(RList args, String name) {
    return args.has(name) ? OptionalDouble.of(args.number(name)) : OptionalDouble.empty();
  }

  private static RList writePath(PanelFit.Path path) {
    return RList.builder()
        .put("lambda.max", path.last().lambda())
        .put("lambda.max_model_size", path.last().size())
        .put("lambda.min", path.first().lambda())
        .put("lambda.min_model_size", path.first().size())
        .put("lambda_star", path.chosen().lambda())
        .put("lambda_star_model_size", path.chosen().size())
        .build();
  }
}
