package org.javelinstat.api.policy;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.javelinstat.api.Run;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.policy.Batching;
import org.javelinstat.policy.CramSimulation;
import org.javelinstat.policy.Evaluation;
import org.javelinstat.policy.LearnedPolicies;
import org.javelinstat.policy.Study;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;

/**
 * The Cram method (Jia, Imai and Li 2024). Policy t is learned from batches 1 to t, and its gain
 * over policy t - 1 is estimated on the later batches. The gains add up to that of the last policy.
 */
public final class Cram {
  private final PolicyLearner learner;
  private final IntFunction<Batching> batching;
  private final double[] baseline;
  private final double alpha;

  private Cram(
      PolicyLearner learner, IntFunction<Batching> batching, double[] baseline, double alpha) {
    this.learner = learner;
    this.batching = batching;
    this.baseline = baseline;
    this.alpha = alpha;
  }

  /** {@return the method on so many random batches, against treating no one, with 95% intervals} */
  public static Cram of(PolicyLearner learner, int batches) {
    Batching random = Batching.random(Require.atLeast("batches", batches, 2));
    return new Cram(learner, rows -> random, new double[] {0}, 0.05);
  }

  /** {@return the same with each row's batch given, from 0 and without a gap} */
  public static Cram of(PolicyLearner learner, int[] batch) {
    int[] labels = batch.clone();
    return new Cram(learner, rows -> labelled(labels, rows), new double[] {0}, 0.05);
  }

  private static Batching labelled(int[] batch, int rows) {
    Require.length("batch", batch.length, rows);
    int[] used = Arrays.stream(batch).distinct().sorted().toArray();
    Require.that(
        used[0] == 0 && used[used.length - 1] == used.length - 1,
        "`batch` must count from 0 without a gap.");
    return Batching.labelled(batch);
  }

  /** {@return this method against one baseline chance of treatment, or one for each row} */
  public Cram withBaseline(double... baseline) {
    return new Cram(learner, batching, Range.UNIT.copy("baseline", baseline), alpha);
  }

  /** {@return this method with intervals of level 1 - alpha} */
  public Cram withAlpha(double alpha) {
    return new Cram(learner, batching, baseline, Range.OPEN_UNIT.check("alpha", alpha));
  }

  /** {@return the learned policy and its evaluation, as from {@code cram_policy}} */
  public CramResult run(Experiment experiment, Run run) {
    Interrupts.check();
    int rows = experiment.rows();
    RRandom random = RRandom.seeded(run.seed());
    int[][] batches = batching.apply(rows).split(rows, random);
    PolicyLearner.Learned learned =
        plan(experiment.study(), batches, random)
            .apply(RunControl.defaults().withThreads(run.threads()));
    int[] batch = new int[rows];
    for (int t = 0; t < batches.length; t++) {
      for (int row : batches[t]) {
        batch[row] = t;
      }
    }
    LearnedPolicies policies = learned.policies();
    return new CramResult(
        learned.last(),
        PolicyValue.of(Evaluation.of(experiment.study(), batches, policies, alpha)),
        Experiment.flat(policies.policies()),
        batch,
        policies.undefined());
  }

  /**
   * {@return the estimates for policies learned elsewhere, as from {@code cram_estimator} and its
   * kin}
   *
   * @param experiment the data
   * @param policies as in {@link CramResult}
   * @param batch each row's batch, from 0 and without a gap
   * @param alpha the chance that an interval should miss
   */
  public static PolicyValue evaluate(
      Experiment experiment, double[] policies, int[] batch, double alpha) {
    int rows = experiment.rows();
    // Labelled batches draw nothing.
    int[][] batches = labelled(batch, rows).split(rows, RRandom.seeded(0));
    Require.length("policies", policies.length, rows * (batches.length + 1L));
    LearnedPolicies learned =
        new LearnedPolicies(Matrices.columns(Range.UNIT.copy("policies", policies), rows), null, 0);
    return PolicyValue.of(
        Evaluation.of(experiment.study(), batches, learned, Range.OPEN_UNIT.check("alpha", alpha)));
  }

  /**
   * {@return how the method does on simulated experiments, as from {@code cram_simulation}}
   *
   * @param process how the data arise
   * @param rows the size of an experiment
   * @param replicates the number of experiments
   * @param truthReplicates the size, in experiments, of the population that gives true values
   * @param run the seed and threads
   */
  public CramPerformance simulate(
      DataProcess process, int rows, int replicates, int truthReplicates, Run run) {
    Require.atLeast("rows", rows, 2);
    Require.atLeast("replicates", replicates, 1);
    Require.atLeast("truthReplicates", truthReplicates, 1);
    Require.that(
        (long) rows * Math.max(replicates, truthReplicates) < Integer.MAX_VALUE,
        "`rows` times the replicates is too many to hold.");
    CramSimulation simulation = new CramSimulation(batching.apply(rows), alpha);
    RRandom random = RRandom.seeded(run.seed());
    ProcessScenario scenario =
        new ProcessScenario(this, process, rows, replicates, truthReplicates, random);
    return CramPerformance.of(
        simulation.run(
            scenario, replicates, random, RunControl.defaults().withThreads(run.threads())));
  }

  Function<RunControl, PolicyLearner.Learned> plan(Study study, int[][] batches, RRandom random) {
    return learner
        .planner()
        .plan(
            study,
            batches,
            Range.UNIT.recycle("baseline", baseline, study.outcome().length),
            random);
  }
}
