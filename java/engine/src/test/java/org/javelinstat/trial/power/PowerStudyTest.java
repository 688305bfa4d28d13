package org.javelinstat.trial.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Set;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.javelinstat.family.Link;
import org.javelinstat.family.VarianceFunction;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;
import org.javelinstat.trial.Condition;
import org.javelinstat.trial.Outcome;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.design.SteppedWedge;
import org.javelinstat.trial.power.StopRules.Rule;
import org.javelinstat.trial.power.StopRules.Standing;
import org.javelinstat.trial.power.StopRules.Stop;
import org.junit.jupiter.api.Test;

class PowerStudyTest {
  private static final int REPLICATES = 4000;

  /** 60 clusters in 3 waves, 5 subjects a cell, and variances of 1 within and 0.5 between. */
  private static PowerStudy study(double effect, Analysis analysis) {
    int[] sizes = new int[60];
    Arrays.fill(sizes, 5);
    SteppedWedge design = new SteppedWedge(new int[] {20, 20, 20}, sizes);
    Outcome outcome = new Outcome.Normal(1);
    Trial trial = design.trial(new Condition(outcome, 0, 0.5), new Condition(outcome, effect, 0.5));
    return PowerStudy.of(trial, design.fixedEffects(), analysis);
  }

  private static void assertRate(PowerStudy study, double expected) {
    double threeErrors = 3 * Math.sqrt(expected * (1 - expected) / REPLICATES);
    assertThat(study.simulate(REPLICATES, RRandom.seeded(1)).power().power())
        .isCloseTo(expected, within(threeErrors));
  }

  @Test
  void powerAgreesWithTheClosedFormOfHusseyAndHughes() {
    double clusters = 60;
    double periods = 4;
    double cell = 1.0 / 5;
    double between = 0.5;
    double u = 20 + 40 + 60;
    double w = 20 * 20 + 40 * 40 + 60 * 60;
    double v = 20 * (9 + 4 + 1);
    double variance =
        clusters
            * cell
            * (cell + periods * between)
            / ((clusters * u - w) * cell
                + (u * u + clusters * periods * u - periods * w - clusters * v) * between);
    double power =
        new NormalDistribution().cumulativeProbability(0.25 / Math.sqrt(variance) - 1.959964);
    assertRate(study(0.25, RemlAnalysis.Z_TEST), power);
  }

  @Test
  void withNoEffectTheTestHoldsItsLevel() {
    assertRate(study(0, RemlAnalysis.Z_TEST).withAlpha(0.1), 0.1);
  }

  @Test
  void fitsAreTheSameOnAnyNumberOfThreads() {
    Analysis gee = new GeeAnalysis(Link.IDENTITY, VarianceFunction.CONSTANT);
    for (Analysis analysis : new Analysis[] {RemlAnalysis.Z_TEST, gee}) {
      PowerStudy study = study(0.2, analysis);
      PowerResult one =
          study.simulate(200, RRandom.seeded(2), RunControl.defaults().withThreads(1));
      PowerResult five =
          study.simulate(200, RRandom.seeded(2), RunControl.defaults().withThreads(5));
      assertThat(five.fits())
          .usingRecursiveComparison()
          .withComparatorForType(Double::compare, Double.class)
          .isEqualTo(one.fits());
      assertThat(five.cellMeans()).isEqualTo(one.cellMeans());
    }
  }

  @Test
  void redrawingGoesOnUntilEnoughFitsHaveConvergedButNotForEver() {
    Analysis half =
        model ->
            data ->
                data.means()[0] > 0
                    ? Estimates.FAILED
                    : RemlAnalysis.Z_TEST.fitter(model).apply(data);
    PowerResult result = study(0, half).withRedraws(true).simulate(20, RRandom.seeded(3));
    assertThat(result.power().fits()).isEqualTo(20);
    assertThat(result.fits()).hasSizeGreaterThan(20);
    PowerStudy hopeless = study(0, model -> data -> Estimates.FAILED).withRedraws(true);
    assertThat(hopeless.simulate(2, RRandom.seeded(3)).fits()).hasSize(200);
  }

  @Test
  void theIntervalOfNoOrAllRejectionsHasAClosedForm() {
    double limit = Math.pow(0.025, 1.0 / 20);
    assertThat(new PowerEstimate(20, 20).lower()).isCloseTo(limit, within(1e-12));
    assertThat(new PowerEstimate(0, 20).upper()).isCloseTo(1 - limit, within(1e-12));
    assertThat(new PowerEstimate(0, 0).upper()).isNaN();
  }

  @Test
  void poorFitNeedsOverAQuarterOfAllFitsAndComesBeforeLowPower() {
    StopRules rules = new StopRules(Set.of(Rule.values()), 50);
    assertThat(rules.judge(new Standing(100, 50, 50, 0, 0))).isEmpty();
    assertThat(rules.judge(new Standing(100, 59, 25, 0, 0))).isEmpty();
    assertThat(rules.judge(new Standing(100, 60, 26, 0, 0)))
        .contains(new Stop(Rule.POOR_FIT, 60, 26));
  }

  @Test
  void lowPowerIsJudgedAtEveryTenthFitFromTheSixtieth() {
    StopRules rules = new StopRules(Set.of(Rule.LOW_POWER), 0);
    assertThat(rules.judge(new Standing(100, 60, 0, 30, 0))).isEmpty();
    assertThat(rules.judge(new Standing(100, 79, 0, 30, 0))).isEmpty();
    assertThat(rules.judge(new Standing(100, 80, 0, 30, 0)))
        .contains(new Stop(Rule.LOW_POWER, 80, 0.375));
  }

  @Test
  void aRunIsSlowOnceItIsWarmAndProjectedToTakeOverTwoMinutes() {
    StopRules rules = new StopRules(Set.of(Rule.SLOW), 0);
    assertThat(rules.judge(new Standing(1000, 1, 0, 0, 0.5))).isEmpty();
    assertThat(rules.judge(new Standing(1000, 100, 0, 0, 12))).isEmpty();
    assertThat(rules.judge(new Standing(1000, 100, 0, 0, 13)))
        .contains(new Stop(Rule.SLOW, 100, 130));
    assertThat(StopRules.NONE.judge(new Standing(1000, 100, 100, 0, 13))).isEmpty();
  }
}
