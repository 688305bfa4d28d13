package org.javelinstat.api.trial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.javelinstat.arguments.Require;
import org.javelinstat.trial.Condition;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.power.Analysis;
import org.javelinstat.trial.power.RandomPart;
import org.javelinstat.trial.power.SatterthwaiteAnalysis;
import org.javelinstat.trial.power.UnequalAnalysis;

/**
 * Arms of clusters measured once, as in {@code cps.normal}, {@code cps.binary}, {@code cps.count}
 * and, with three or more, {@code cps.ma.*}. The conditions are the arms, and each is compared with
 * the first. A normal outcome's model has a variance for each arm where the true ones differ. With
 * two arms and a binary outcome, data sets are drawn until enough fits have converged.
 */
public final class ParallelArms extends Design {
  private final org.javelinstat.trial.design.ParallelArms layout;
  private final boolean student;

  private ParallelArms(int[] clusters, int[] sizes, boolean student) {
    layout = new org.javelinstat.trial.design.ParallelArms(clusters, sizes);
    this.student = student;
  }

  /** {@return a design with so many clusters in each arm, and one subject in a cluster} */
  public static ParallelArms ofClusters(int... clusters) {
    int total = Require.total("clusters", clusters, 1);
    Require.that(total > clusters.length, "`clusters` must be at least 2 in some arm.");
    return new ParallelArms(
        clusters.clone(), Require.sizes("subjects", new int[] {1}, total), false);
  }

  /** {@return this design with one size for all clusters, or one for each, arm by arm} */
  public ParallelArms withSubjectsPerCluster(int... subjects) {
    return new ParallelArms(
        layout.clusters(), Require.sizes("subjects", subjects, layout.sizes().length), student);
  }

  /**
   * {@return this design with cluster effects that are t on clusters less arms degrees of freedom}
   */
  public ParallelArms withStudentEffects() {
    return new ParallelArms(layout.clusters(), layout.sizes(), true);
  }

  private int arms() {
    return layout.clusters().length;
  }

  @Override
  Trial trial(Outcome outcome) {
    List<Condition> arms = outcome.conditions(arms());
    if (student) {
      return layout.trialWithStudentEffects(arms);
    }
    return redraws(outcome) ? layout.trialRedrawingConstantArms(arms) : layout.trial(arms);
  }

  @Override
  FixedEffects fixedEffects() {
    return layout.fixedEffects();
  }

  @Override
  Analysis linearModel(Outcome outcome) {
    boolean own = outcome.betweenDiffers() || (arms() == 2 && outcome.withinDiffers());
    return linearModel(
        outcome,
        own
            ? IntStream.range(0, arms()).<RandomPart>mapToObj(RandomPart.Arm::new).toList()
            : RandomPart.CLUSTER);
  }

  Analysis linearModel(Outcome outcome, List<RandomPart> parts) {
    Require.that(
        Arrays.stream(layout.sizes()).anyMatch(size -> size > 1),
        "`subjects` must be at least 2 in some cluster, or the two variances cannot be told apart.");
    return outcome.withinDiffers()
        ? new UnequalAnalysis(parts)
        : new SatterthwaiteAnalysis(parts, false);
  }

  @Override
  boolean redraws(Outcome outcome) {
    return arms() == 2 && outcome.kind() == Outcome.Kind.BINARY;
  }
}
