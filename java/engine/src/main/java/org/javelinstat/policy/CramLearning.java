package org.javelinstat.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.Experiment;
import org.javelinstat.replicate.ReplicateRunner;
import org.javelinstat.replicate.ResultSink;
import org.javelinstat.replicate.RunControl;
import org.javelinstat.replicate.Verdict;

/**
 * Learns policy t from batches 1 to t, for every t (Jia, Imai and Li 2024). The constructor makes
 * all the draws, in order; the fits then depend on nothing but their own plans.
 */
public final class CramLearning {
  private final double[][] x;
  private final double[] baseline;
  private final List<Function<RunControl, EffectModel>> fits = new ArrayList<>();

  /** Plans the fits; {@code baseline} is each row's chance of treatment before any learning. */
  public CramLearning(
      Study study, int[][] batches, double[] baseline, Learner learner, RRandom random) {
    x = study.x();
    this.baseline = baseline;
    Learner.Prepared prepared = learner.prepare(study);
    int[] rows = new int[0];
    for (int[] batch : batches) {
      rows = Arrays.copyOf(rows, rows.length + batch.length);
      System.arraycopy(batch, 0, rows, rows.length - batch.length, batch.length);
      fits.add(prepared.plan(rows, random));
    }
  }

  /** The policy that treats where the effect is positive, and so not where it is undefined. */
  static double[] policy(double[] effects) {
    double[] policy = new double[effects.length];
    for (int i = 0; i < effects.length; i++) {
      policy[i] = effects[i] > 0 ? 1 : 0;
    }
    return policy;
  }

  /** Runs the fits on the control's threads. */
  public LearnedPolicies fit(RunControl control) {
    Run run = new Run(control.nested().withThreads(Math.max(1, control.threads() / fits.size())));
    // The runner needs a stream, but nothing is left to draw.
    ReplicateRunner.run(run, fits.size(), RRandom.seeded(0), control, run);
    return new LearnedPolicies(run.policies, run.last, run.undefined);
  }

  private record Step(double[] policy, EffectModel model, boolean undefined) {}

  /** Takes the largest fit first, so that the threads finish together. */
  private final class Run implements Experiment<Integer, Void, Step>, ResultSink<Step> {
    private final RunControl inner;
    private final double[][] policies = new double[fits.size() + 1][];
    private EffectModel last;
    private int undefined;

    Run(RunControl inner) {
      this.inner = inner;
      policies[0] = baseline;
    }

    @Override
    public Integer draw(int index, RRandom random) {
      return fits.size() - 1 - index;
    }

    @Override
    public Void newWorkspace() {
      return null;
    }

    @Override
    public Step fit(Integer t, Void workspace) {
      EffectModel model = fits.get(t).apply(inner);
      double[] effects = model.effects(x, inner);
      boolean anyUndefined = false;
      for (double effect : effects) {
        anyUndefined |= Double.isNaN(effect);
      }
      return new Step(policy(effects), t == fits.size() - 1 ? model : null, anyUndefined);
    }

    @Override
    public Verdict accept(int index, Step step) {
      policies[fits.size() - index] = step.policy();
      undefined += step.undefined() ? 1 : 0;
      if (index == 0) {
        last = step.model();
      }
      return Verdict.KEEP;
    }
  }
}
