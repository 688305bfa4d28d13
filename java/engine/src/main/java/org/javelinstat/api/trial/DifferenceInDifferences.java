package org.javelinstat.api.trial;

import org.javelinstat.arguments.Require;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.power.Analysis;
import org.javelinstat.trial.power.RandomPart;
import org.javelinstat.trial.power.RemlAnalysis;

/**
 * Two arms of clusters measured at baseline and at follow-up, as in {@code cps.did.*}. The four
 * conditions are the two arms at baseline and then at follow-up. The product of arm and period is
 * tested; for a normal outcome by REML and t on the number of clusters less 2.
 */
public final class DifferenceInDifferences extends Design {
  private final org.javelinstat.trial.design.DifferenceInDifferences layout;

  private DifferenceInDifferences(int first, int[] sizes) {
    layout = new org.javelinstat.trial.design.DifferenceInDifferences(first, sizes);
  }

  /** {@return a design with so many clusters in each arm, and one subject in a cell} */
  public static DifferenceInDifferences ofClusters(int first, int second) {
    int clusters = Require.total("clusters", new int[] {first, second}, 1);
    Require.atLeast("first + second", clusters, 3);
    return new DifferenceInDifferences(first, Require.sizes("subjects", new int[] {1}, clusters));
  }

  /** {@return this design with one size for all clusters, or one for each, first arm first} */
  public DifferenceInDifferences withSubjectsPerCell(int... subjects) {
    return new DifferenceInDifferences(
        layout.firstArm(), Require.sizes("subjects", subjects, layout.sizes().length));
  }

  @Override
  Trial trial(Outcome outcome) {
    return layout.trial(outcome.conditions(4));
  }

  @Override
  FixedEffects fixedEffects() {
    return layout.fixedEffects();
  }

  @Override
  Analysis linearModel(Outcome outcome) {
    return new RemlAnalysis(RandomPart.CLUSTER, layout.sizes().length - 2);
  }
}
