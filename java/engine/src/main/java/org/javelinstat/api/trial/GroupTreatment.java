package org.javelinstat.api.trial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.javelinstat.arguments.Require;
import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.power.Analysis;
import org.javelinstat.trial.power.GlmmAnalysis;
import org.javelinstat.trial.power.PqlAnalysis;
import org.javelinstat.trial.power.RandomPart;

/**
 * An individually randomised group-treatment trial, as in {@code cps.irgtt.*}. The conditions are
 * the unclustered controls, whose between variance must be 0, and the groups. Only the groups have
 * a random effect. Binary and Poisson models are fitted by penalised quasi-likelihood.
 */
public final class GroupTreatment extends Design {
  private static final List<RandomPart> GROUPS = List.of(new RandomPart.Arm(1));

  private final ParallelArms arms;

  private GroupTreatment(ParallelArms arms) {
    this.arms = arms;
  }

  /** {@return a design with so many control subjects, and treated groups of these sizes} */
  public static GroupTreatment of(int controls, int... groupSizes) {
    Require.atLeast("controls", controls, 1);
    Require.atLeast("groupSizes.length", groupSizes.length, 2);
    Require.total("groupSizes", groupSizes, 1);
    int[] sizes = IntStream.concat(IntStream.of(controls), Arrays.stream(groupSizes)).toArray();
    return new GroupTreatment(
        ParallelArms.ofClusters(1, groupSizes.length).withSubjectsPerCluster(sizes));
  }

  @Override
  Trial trial(Outcome outcome) {
    Require.that(
        outcome.conditions(2).get(0).clusterVariance() == 0,
        "The controls are not clustered, so `outcome` needs withBetweenVariance(0, variance).");
    return arms.trial(outcome);
  }

  @Override
  FixedEffects fixedEffects() {
    return arms.fixedEffects();
  }

  @Override
  Analysis linearModel(Outcome outcome) {
    return arms.linearModel(outcome, GROUPS);
  }

  @Override
  Analysis generalisedModel(ExponentialFamily family) {
    return family.hasDispersion()
        ? new GlmmAnalysis(GROUPS, family, family.naturalLink())
        : new PqlAnalysis(GROUPS, family, family.naturalLink());
  }

  @Override
  boolean redraws(Outcome outcome) {
    return arms.redraws(outcome);
  }
}
