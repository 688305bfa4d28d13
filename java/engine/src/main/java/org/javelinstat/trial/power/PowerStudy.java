package org.javelinstat.trial.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.Experiment;
import org.javelinstat.replicate.ReplicateRunner;
import org.javelinstat.replicate.ResultSink;
import org.javelinstat.replicate.RunControl;
import org.javelinstat.replicate.Verdict;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.Simulator;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.TrialData;

/**
 * Estimates power by drawing a trial many times and analysing each data set.
 *
 * @param trial how the data arise
 * @param model the fixed effects of the analysis
 * @param analysis how they are fitted and tested
 * @param alpha the significance level
 * @param stops the rules that end the study early
 * @param keepRows whether the result holds every response
 */
public record PowerStudy(
    Trial trial,
    FixedEffects model,
    Analysis analysis,
    double alpha,
    StopRules stops,
    boolean keepRows) {
  private static final double USUAL_LEVEL = 0.05;

  /** Checks the level. */
  public PowerStudy {
    if (!(alpha > 0 && alpha < 1)) {
      throw new IllegalArgumentException("`alpha` must be between 0 and 1, not " + alpha + ".");
    }
  }

  /** A study at the 5% level that never stops early and keeps no rows. */
  public static PowerStudy of(Trial trial, FixedEffects model, Analysis analysis) {
    return new PowerStudy(trial, model, analysis, USUAL_LEVEL, StopRules.NONE, false);
  }

  /** The same study at another level. */
  public PowerStudy withAlpha(double level) {
    return new PowerStudy(trial, model, analysis, level, stops, keepRows);
  }

  /** The same study under other stopping rules. */
  public PowerStudy withStops(StopRules rules) {
    return new PowerStudy(trial, model, analysis, alpha, rules, keepRows);
  }

  /** The same study, with or without the responses in its result. */
  public PowerStudy withRows(boolean keep) {
    return new PowerStudy(trial, model, analysis, alpha, stops, keep);
  }

  /** Runs the study on all cores. */
  public PowerResult simulate(int replicates, RRandom random) {
    return simulate(replicates, random, RunControl.defaults());
  }

  /** Runs the study. The result does not depend on the control's number of threads. */
  public PowerResult simulate(int replicates, RRandom random, RunControl control) {
    Tally tally = new Tally(replicates);
    ReplicateRunner.run(new Replicates(), replicates, random, control, tally);
    return tally.result();
  }

  private record Replicate(TrialData data, Fit fit) {}

  private final class Replicates
      implements Experiment<TrialData, Function<TrialData, Fit>, Replicate> {
    private final Simulator simulator = new Simulator(trial);

    @Override
    public TrialData draw(int index, RRandom random) {
      return simulator.next(random, keepRows);
    }

    @Override
    public Function<TrialData, Fit> newWorkspace() {
      return analysis.fitter(model);
    }

    @Override
    public Replicate fit(TrialData data, Function<TrialData, Fit> fitter) {
      return new Replicate(data, fitter.apply(data));
    }
  }

  /** Keeps what is reported of each replicate, and lets its data go. */
  private final class Tally implements ResultSink<Replicate> {
    private final long startNanos = System.nanoTime();
    private final List<Fit> fits = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private final double[] cellTotals = new double[trial.cells().count()];
    private final int requested;
    private int unconverged;
    private int significant;
    private Optional<StopRules.Stop> stop = Optional.empty();

    Tally(int requested) {
      this.requested = requested;
    }

    @Override
    public Verdict accept(int index, Replicate replicate) {
      Fit fit = replicate.fit();
      fits.add(fit);
      unconverged += fit.converged() ? 0 : 1;
      significant += fit.pValue() < alpha ? 1 : 0;
      double[] means = replicate.data().means();
      for (int cell = 0; cell < means.length; cell++) {
        cellTotals[cell] += means[cell];
      }
      if (keepRows) {
        rows.add(replicate.data().rows());
      }
      double seconds = (System.nanoTime() - startNanos) / 1e9;
      stop =
          stops.judge(
              new StopRules.Standing(requested, fits.size(), unconverged, significant, seconds));
      return stop.isPresent() ? Verdict.STOP : Verdict.KEEP;
    }

    PowerResult result() {
      double[] means = new double[cellTotals.length];
      Arrays.setAll(means, cell -> cellTotals[cell] / fits.size());
      return new PowerResult(PowerEstimate.of(fits, alpha), fits, means, rows, stop);
    }
  }
}
