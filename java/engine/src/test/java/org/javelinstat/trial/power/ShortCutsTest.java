package org.javelinstat.trial.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.Link;
import org.javelinstat.family.PoissonFamily;
import org.javelinstat.mixed.gaussian.ContrastTests;
import org.javelinstat.random.RRandom;
import org.javelinstat.trial.Condition;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.Outcome;
import org.javelinstat.trial.Simulator;
import org.javelinstat.trial.TrialData;
import org.javelinstat.trial.design.Estimand;
import org.javelinstat.trial.design.ParallelArms;
import org.javelinstat.trial.design.RandomEffects;
import org.javelinstat.trial.design.Schedule;
import org.javelinstat.trial.design.ScheduledModel;
import org.junit.jupiter.api.Test;

/** The quick ways to fit a trial must give what the general ones do. */
class ShortCutsTest {
  private static final int DATA_SETS = 20;

  /** 12 clusters in 3 waves, each unobserved in one of 5 periods, and 12 subjects in a cell. */
  private static final Schedule SCHEDULE = schedule();

  private static final FixedEffects MODEL =
      Estimand.of(SCHEDULE, new double[0]).fixedEffects().estimable();

  private static Schedule schedule() {
    double[] treatment = new double[60];
    int[] sizes = new int[60];
    Arrays.setAll(treatment, cell -> cell % 5 > cell / 20 ? 1 : 0);
    Arrays.setAll(sizes, cell -> cell % 5 == cell / 5 % 5 ? 0 : 12);
    return new Schedule(5, treatment, new double[] {1}, sizes);
  }

  private static TrialData draw(Outcome outcome, double gamma, double zeta, int seed) {
    RandomEffects random = new RandomEffects(0.6, 0, 0, gamma, zeta);
    ScheduledModel model = new ScheduledModel(outcome, new double[5], new double[] {0.3}, random);
    return new Simulator(model.trial(SCHEDULE)).next(RRandom.seeded(seed), true);
  }

  /** Some of the data sets must have a variance near 0, and so take the general way. */
  private static void assertSameFits(
      FixedEffects model, List<RandomPart> parts, IntFunction<TrialData> draw) {
    boolean cohort = MixedLayout.needsRows(parts);
    for (boolean reml : new boolean[] {true, false}) {
      LinearFitter fitter = new LinearFitter(model, parts, reml);
      int quick = 0;
      for (int seed = 1; seed <= DATA_SETS; seed++) {
        TrialData data = draw.apply(seed);
        boolean kenwardRoger = reml && !cohort && seed % 2 == 0;
        LinearFit general = fitter.fitGenerally(data);
        ContrastTests expected = general.tests().by(kenwardRoger);
        LinearFit fit = fitter.fit(data);
        assertThat(fit.status()).isEqualTo(general.status());
        assertThat(fit.deviations()).containsExactly(general.deviations(), within(1e-5));
        assertThat(fit.beta()).containsExactly(general.beta(), within(1e-6));
        assertThat(fit.covariance()).containsExactly(general.covariance(), within(1e-6));
        assertSameTests(fit.tests().by(kenwardRoger), expected);
        quick += fitter.shortCut.fit(data) == null ? 0 : 1;
      }
      assertThat(quick).isBetween(DATA_SETS / 2, DATA_SETS - 1);
    }
  }

  private static void assertSameTests(ContrastTests found, ContrastTests expected) {
    int p = expected.beta().length;
    double[][] lastTwo = new double[2][p];
    lastTwo[0][p - 2] = 1;
    lastTwo[1][p - 1] = 1;
    assertThat(found.test(p - 1).degrees())
        .isCloseTo(expected.test(p - 1).degrees(), withinPercentage(0.01));
    assertThat(found.test(p - 1).pValue()).isCloseTo(expected.test(p - 1).pValue(), within(1e-5));
    assertThat(found.testJointly(lastTwo).pValue())
        .isCloseTo(expected.testJointly(lastTwo).pValue(), within(1e-5));
  }

  @Test
  void equalClustersGiveTheFitAndTestsOfTheWholeModel() {
    int[] sizes = new int[12];
    Arrays.fill(sizes, 8);
    ParallelArms arms = new ParallelArms(new int[] {3, 4, 5}, sizes);
    Condition each = new Condition(new Outcome.Normal(1), 5, 0.12);
    Simulator simulator = new Simulator(arms.trial(List.of(each, each, each)));
    assertSameFits(
        arms.fixedEffects(),
        RandomPart.CLUSTER,
        seed -> simulator.next(RRandom.seeded(seed), false));
  }

  @Test
  void equalClustersSeenInSeveralPeriodsGiveTheFitAndTestsOfTheWholeModel() {
    assertSameFits(MODEL, RandomPart.CLUSTER, seed -> draw(new Outcome.Normal(3), 0, 0, seed));
  }

  @Test
  void equalCellsGiveTheFitAndTestsOfTheWholeModel() {
    assertSameFits(
        MODEL, RandomPart.CLUSTER_AND_PERIOD, seed -> draw(new Outcome.Normal(1), 0.15, 0, seed));
  }

  @Test
  void anEqualCohortGivesTheFitAndTestsOfTheWholeModel() {
    List<RandomPart> parts =
        List.of(new RandomPart.Person(), new RandomPart.ClusterPeriod(), new RandomPart.Cluster());
    assertSameFits(MODEL, parts, seed -> draw(new Outcome.Normal(1), 0.15, 0.5, seed));
  }

  private static void assertSameOptimum(GlmmAnalysis analysis, Outcome outcome) {
    // A slope on a column of ones is the cluster intercept, fitted from the usual start.
    RandomPart ones = new RandomPart.Slope(MODEL.columns()[0], false);
    Function<TrialData, Estimates> usual =
        new GlmmAnalysis(List.of(ones), analysis.family(), analysis.link()).fitter(MODEL);
    Function<TrialData, Estimates> empirical = analysis.fitter(MODEL);
    for (int seed = 1; seed <= DATA_SETS; seed++) {
      TrialData data = draw(outcome, 0, 0, seed);
      Estimates expected = usual.apply(data);
      Estimates found = empirical.apply(data);
      assertThat(found.deviations()).containsExactly(expected.deviations(), within(1e-5));
      assertThat(found.coefficient().apply(MODEL.tested()[0]).statistic())
          .isCloseTo(expected.coefficient().apply(MODEL.tested()[0]).statistic(), within(1e-5));
    }
  }

  @Test
  void theEmpiricalStartLeadsToTheUsualOptimum() {
    assertSameOptimum(
        new GlmmAnalysis(RandomPart.CLUSTER, new PoissonFamily(), Link.LOG),
        new Outcome.Count(Link.LOG));
    assertSameOptimum(
        new GlmmAnalysis(RandomPart.CLUSTER, new BinomialFamily(), Link.LOGIT),
        new Outcome.Binary(Link.LOGIT));
  }
}
