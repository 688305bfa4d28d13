package org.javelinstat.trial.power;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.Experiment;
import org.javelinstat.replicate.ReplicateRunner;
import org.javelinstat.replicate.ResultSink;
import org.javelinstat.replicate.RunControl;
import org.javelinstat.replicate.Verdict;
import org.javelinstat.trial.Detail;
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
 * @param reporting what is recorded of each replicate
 * @param redraws whether a data set whose fit does not converge is followed by an extra one
 */
public record PowerStudy(
    Trial trial,
    FixedEffects model,
    Analysis analysis,
    double alpha,
    StopRules stops,
    Reporting reporting,
    boolean redraws) {
  private static final double USUAL_LEVEL = 0.05;

  /** Extra data sets allowed for each one asked for, so that a hopeless design comes to an end. */
  private static final long MOST_REDRAWS = 100;

  /**
   * A data set of this many normals, and nothing else, is drawn by the thread that fits it, from a
   * copy of the stream. Below it the copy costs more than the sharing saves.
   */
  private static final double FEWEST_SHARED = 2000;

  /** Above this, skipping one data set would keep an interrupt waiting. */
  private static final double MOST_SHARED = 1e8;

  /** Checks the level, and that there is something to test. */
  public PowerStudy {
    if (!(alpha > 0 && alpha < 1)) {
      throw new IllegalArgumentException("`alpha` must be between 0 and 1, not " + alpha + ".");
    }
    if (model.tested().length == 0) {
      throw new IllegalArgumentException("The analysis has no treatment effect to test.");
    }
  }

  /** A study at the 5% level that never stops early and keeps no rows. */
  public static PowerStudy of(Trial trial, FixedEffects model, Analysis analysis) {
    return new PowerStudy(
        trial, model, analysis, USUAL_LEVEL, StopRules.NONE, Reporting.PLAIN, false);
  }

  /** The same study at another level. */
  public PowerStudy withAlpha(double level) {
    return new PowerStudy(trial, model, analysis, level, stops, reporting, redraws);
  }

  /** The same study under other stopping rules. */
  public PowerStudy withStops(StopRules rules) {
    return new PowerStudy(trial, model, analysis, alpha, rules, reporting, redraws);
  }

  /** The same study, recording other things. */
  public PowerStudy withReporting(Reporting wanted) {
    return new PowerStudy(trial, model, analysis, alpha, stops, wanted, redraws);
  }

  /** The same study, drawing on or not until as many fits have converged as were asked for. */
  public PowerStudy withRedraws(boolean drawOn) {
    return new PowerStudy(trial, model, analysis, alpha, stops, reporting, drawOn);
  }

  /** Runs the study on all cores. */
  public PowerResult simulate(int replicates, RRandom random) {
    return simulate(replicates, random, RunControl.defaults());
  }

  /** Runs the study. The result does not depend on the control's number of threads. */
  public PowerResult simulate(int replicates, RRandom random, RunControl control) {
    Tally tally = new Tally(replicates);
    Replicates experiment = new Replicates();
    ReplicateRunner.run(experiment, replicates, random, control, tally);
    return tally.result(experiment.source.simulator.clipped());
  }

  private Detail detail() {
    return analysis.detail() == Detail.MEANS && reporting.measures().contains(Measure.LINEAR_ICC)
        ? Detail.SQUARES
        : analysis.detail();
  }

  /** A data set, or with a null {@code data} the state of the stream from which to draw it. */
  private record Drawn(TrialData data, double[] trueMeans, int[] state) {}

  private record Replicate(TrialData data, Fit fit, double[][] measures) {}

  /** What one thread needs to draw data sets. */
  private final class Source {
    private final Simulator simulator = new Simulator(trial, detail());
    private final boolean needsRows = reporting.rows() || analysis.needsRows();
    private final boolean needsTruth = reporting.measures().contains(Measure.TRUE_GROUP_MEANS);
    private RRandom copy;

    Drawn draw(RRandom random) {
      TrialData data = simulator.next(random, needsRows);
      return new Drawn(data, needsTruth ? simulator.trueMeans() : null, null);
    }

    Drawn drawFrom(int[] state) {
      if (copy == null) {
        copy = RRandom.fromState(state);
      } else {
        copy.restore(state);
      }
      return draw(copy);
    }
  }

  private record Workspace(
      Source source, SafeFitter fitter, List<Function<Measure.Subject, double[]>> meters) {}

  private final class Replicates implements Experiment<Drawn, Workspace, Replicate> {
    private final FixedEffects estimable = model.estimable();
    private final Source source = new Source();
    private final double normals = trial.normals();
    private final boolean shared = normals >= FEWEST_SHARED && normals <= MOST_SHARED;

    @Override
    public Drawn draw(int index, RRandom random) {
      if (!shared) {
        return source.draw(random);
      }
      int[] state = random.state();
      random.skipNormals((long) normals);
      return new Drawn(null, null, state);
    }

    @Override
    public Workspace newWorkspace() {
      List<Function<Measure.Subject, double[]>> meters = new ArrayList<>();
      for (Measure measure : reporting.measures()) {
        meters.add(measure.meter(estimable, analysis));
      }
      return new Workspace(
          shared ? new Source() : null, new SafeFitter(estimable, analysis), meters);
    }

    @Override
    public Replicate fit(Drawn pending, Workspace workspace) {
      Drawn drawn = shared ? workspace.source().drawFrom(pending.state()) : pending;
      Fit fit = workspace.fitter().fit(drawn.data(), reporting);
      double[][] measures = new double[workspace.meters().size()][];
      for (int m = 0; m < measures.length; m++) {
        Measure.Subject subject = new Measure.Subject(drawn.data(), drawn.trueMeans(), fit);
        measures[m] = workspace.meters().get(m).apply(subject);
      }
      return new Replicate(drawn.data(), fit, measures);
    }
  }

  /** Keeps what is reported of each replicate, and lets its data go. */
  private final class Tally implements ResultSink<Replicate> {
    private final long startNanos = System.nanoTime();
    private final List<Fit> fits = new ArrayList<>();
    private final List<List<double[]>> measures = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private final double[] cellTotals = new double[trial.cells().count()];
    private final int requested;
    private int unconverged;
    private int significant;
    private Optional<StopRules.Stop> stop = Optional.empty();

    Tally(int requested) {
      this.requested = requested;
      while (measures.size() < reporting.measures().size()) {
        measures.add(new ArrayList<>());
      }
    }

    @Override
    public Verdict accept(int index, Replicate replicate) {
      Fit fit = replicate.fit();
      fits.add(fit);
      unconverged += fit.converged() ? 0 : 1;
      significant += fit.pValue() < alpha ? 1 : 0;
      Vectors.addScaled(1, replicate.data().means(), cellTotals);
      for (int m = 0; m < measures.size(); m++) {
        measures.get(m).add(replicate.measures()[m]);
      }
      if (reporting.rows()) {
        rows.add(replicate.data().rows());
      }
      double seconds = (System.nanoTime() - startNanos) / 1e9;
      stop =
          stops.judge(
              new StopRules.Standing(requested, fits.size(), unconverged, significant, seconds));
      if (stop.isPresent() || (redraws && unconverged >= MOST_REDRAWS * requested)) {
        return Verdict.STOP;
      }
      return redraws && !fit.converged() ? Verdict.REDRAW : Verdict.KEEP;
    }

    PowerResult result(long clipped) {
      double[] means = new double[cellTotals.length];
      for (int cell = 0; cell < means.length; cell++) {
        means[cell] = cellTotals[cell] / fits.size();
      }
      List<PowerEstimate> byEffect = new ArrayList<>();
      for (int effect = 0; effect < model.tested().length; effect++) {
        byEffect.add(PowerEstimate.ofEffect(fits, effect, alpha));
      }
      return new PowerResult(
          PowerEstimate.of(fits, alpha), byEffect, fits, measures, means, rows, clipped, stop);
    }
  }
}
