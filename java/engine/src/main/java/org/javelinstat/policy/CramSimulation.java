package org.javelinstat.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.javelinstat.policy.Performance.Attempt;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.Experiment;
import org.javelinstat.replicate.ReplicateRunner;
import org.javelinstat.replicate.ResultSink;
import org.javelinstat.replicate.RunControl;
import org.javelinstat.replicate.Verdict;

/**
 * Runs the Cram method on simulated studies, and compares each estimate with the truth for that
 * replicate's own final policy q: the value mean(y0 + q (y1 - y0)) and the gain over the baseline
 * mean((y1 - y0) (q - p0)), on a population whose outcomes are drawn afresh.
 *
 * @param batching how each study is split
 * @param alpha the chance that an interval should miss
 */
public record CramSimulation(Batching batching, double alpha) {
  /** The data and the learner. Its methods are called in this order for each replicate in turn. */
  public interface Scenario {
    /** The study of a replicate, counting from zero. */
    Study study(int replicate);

    /** Makes the learner's draws; the result runs later, on any thread. */
    Function<RunControl, Rollout> plan(int replicate, Study study, int[][] batches, RRandom random);

    /** Draws the population's outcomes under both arms. */
    Outcomes outcomes(RRandom random);
  }

  /** The policies learned in a replicate, and the last one at each member of the population. */
  public record Rollout(LearnedPolicies learned, double[] policy) {}

  /** The population's mean outcome without treatment, and each member's y1 - y0. */
  public record Outcomes(double untreatedMean, double[] effects) {}

  /** One replicate; {@code undefined} is that of its {@link LearnedPolicies}. */
  public record Replicate(Attempt delta, Attempt value, double proportionTreated, int undefined) {}

  /** The replicates and their summaries. */
  public record Result(
      List<Replicate> replicates, double proportionTreated, Performance delta, Performance value) {}

  /** Draws on the calling thread while the control's threads fit. */
  public Result run(Scenario scenario, int count, RRandom random, RunControl control) {
    RunControl inner = control.nested().withThreads(Math.max(1, control.threads() / count));
    Run run = new Run(this, scenario, inner, new ArrayList<>());
    ReplicateRunner.run(run, count, random, control, run);
    List<Attempt> deltas = new ArrayList<>();
    List<Attempt> values = new ArrayList<>();
    double treated = 0;
    for (Replicate replicate : run.results()) {
      deltas.add(replicate.delta());
      values.add(replicate.value());
      treated += replicate.proportionTreated();
    }
    return new Result(
        List.copyOf(run.results()),
        treated / count,
        Performance.of(deltas),
        Performance.of(values));
  }

  private record Drawn(
      Study study, int[][] batches, Function<RunControl, Rollout> learning, Outcomes outcomes) {}

  private record Run(
      CramSimulation settings, Scenario scenario, RunControl inner, List<Replicate> results)
      implements Experiment<Drawn, Void, Replicate>, ResultSink<Replicate> {
    @Override
    public Drawn draw(int index, RRandom random) {
      Study study = scenario.study(index);
      int[][] batches = settings.batching().split(study.outcome().length, random);
      Function<RunControl, Rollout> learning = scenario.plan(index, study, batches, random);
      return new Drawn(study, batches, learning, scenario.outcomes(random));
    }

    @Override
    public Void newWorkspace() {
      return null;
    }

    @Override
    public Replicate fit(Drawn drawn, Void workspace) {
      Rollout rollout = drawn.learning().apply(inner);
      LearnedPolicies learned = rollout.learned();
      Evaluation found = Evaluation.of(drawn.study(), drawn.batches(), learned, settings.alpha());
      double[] effects = drawn.outcomes().effects();
      double gain = meanGain(effects, rollout.policy());
      return new Replicate(
          new Attempt(found.delta(), gain - meanGain(effects, learned.policies()[0])),
          new Attempt(found.value(), drawn.outcomes().untreatedMean() + gain),
          found.proportionTreated(),
          learned.undefined());
    }

    @Override
    public Verdict accept(int index, Replicate result) {
      results.add(result);
      return Verdict.KEEP;
    }
  }

  /** What a policy gains over treating no one. A short policy is recycled by position. */
  private static double meanGain(double[] effects, double[] policy) {
    double sum = 0;
    for (int start = 0; start < effects.length; start += policy.length) {
      int length = Math.min(policy.length, effects.length - start);
      for (int i = 0; i < length; i++) {
        sum += effects[start + i] * policy[i];
      }
    }
    return sum / effects.length;
  }
}
