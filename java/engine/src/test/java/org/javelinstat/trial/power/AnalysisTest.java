package org.javelinstat.trial.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.Link;
import org.javelinstat.family.NegativeBinomialFamily;
import org.javelinstat.family.PoissonFamily;
import org.javelinstat.family.VarianceFunction;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.Frequencies;
import org.javelinstat.trial.TrialData;
import org.junit.jupiter.api.Test;

/**
 * Three arms of four unequal clusters. The expected values are the second arm's estimate, standard
 * error and p-value, and the overall p-value, as the package that a test names gives them.
 */
class AnalysisTest {
  private static final Cells CELLS =
      new Cells(
          IntStream.range(0, 12).toArray(),
          new int[12],
          IntStream.range(0, 12).map(c -> c / 4).toArray(),
          IntStream.range(0, 12).map(c -> 6 + c * 5 % 7).toArray());
  private static final FixedEffects ARMS = FixedEffects.intercept(CELLS).withTested(CELLS.group());
  private static final List<RandomPart> SECOND_ARM = List.of(new RandomPart.Arm(1));
  private static final List<RandomPart> EACH_ARM =
      List.of(new RandomPart.Arm(0), new RandomPart.Arm(1), new RandomPart.Arm(2));

  private static final TrialData NORMAL = data((arm, b, u) -> (1 + arm) * (u + b / 3) + arm * 0.2);
  private static final TrialData BINARY =
      data((arm, b, u) -> u < 0.1 + 0.1 * arm + 0.3 * b ? 1 : 0);
  private static final TrialData COUNT = data((arm, b, u) -> Math.floor(u * u * (3 + arm + 6 * b)));

  private interface Rule {
    double response(int arm, double clusterEffect, double noise);
  }

  private static TrialData data(Rule rule) {
    int[] starts = CELLS.rowStarts();
    double[] rows = new double[starts[12]];
    Frequencies eachOnce = new Frequencies(rows, Vectors.filled(rows.length, 1));
    TrialData data = new TrialData(new double[12], new double[12], eachOnce, rows);
    for (int c = 0; c < 12; c++) {
      for (int i = starts[c]; i < starts[c + 1]; i++) {
        data.rows()[i] = rule.response(c / 4, c * 7 % 5 / 2.0, i * 37 % 23 / 23.0);
      }
      double[] own = Arrays.copyOfRange(data.rows(), starts[c], starts[c + 1]);
      double mean = Arrays.stream(own).sum() / own.length;
      data.means()[c] = mean;
      data.squares()[c] = Arrays.stream(own).map(y -> (y - mean) * (y - mean)).sum();
    }
    return data;
  }

  private static Fit fit(FixedEffects model, Analysis analysis, TrialData data) {
    return new SafeFitter(model.estimable(), analysis).fit(data, Reporting.PLAIN);
  }

  private static void assertFit(Analysis analysis, TrialData data, double... expected) {
    Fit fit = fit(ARMS, analysis, data);
    EffectTest second = fit.effects().get(0);
    double[] found = {second.estimate(), second.standardError(), second.pValue(), fit.pValue()};
    assertThat(fit.converged()).isTrue();
    for (int i = 0; i < expected.length; i++) {
      assertThat(found[i]).as("%s, %d", analysis, i).isCloseTo(expected[i], withinPercentage(0.05));
    }
  }

  @Test
  void satterthwaiteTestsAgreeWithLmerTest() {
    assertFit(
        new SatterthwaiteAnalysis(RandomPart.CLUSTER, false),
        NORMAL,
        1.164043,
        0.3939687,
        0.0120394,
        0.002188655);
    assertFit(
        new SatterthwaiteAnalysis(EACH_ARM, false),
        NORMAL,
        1.132703,
        0.3116482,
        0.01327983,
        0.003743573);
  }

  @Test
  void unequalVariancesAgreeWithNlme() {
    assertFit(
        new UnequalAnalysis(RandomPart.CLUSTER),
        NORMAL,
        1.170964,
        0.3562992,
        0.009431431,
        0.001360452);
    assertFit(new UnequalAnalysis(EACH_ARM), NORMAL, 1.167895, 0.32097, 0.005412318, 0.0008672789);
    assertFit(
        new UnequalAnalysis(SECOND_ARM), NORMAL, 1.129694, 0.2976438, 0.004246913, 8.205159e-13);
  }

  @Test
  void remlAgreesWithLme4() {
    assertFit(
        new RemlAnalysis(RandomPart.CLUSTER, 9),
        NORMAL,
        1.169298,
        0.4553075,
        0.03027954,
        0.0003203135);
  }

  @Test
  void laplaceFitsAgreeWithLme4() {
    assertFit(
        new GlmmAnalysis(RandomPart.CLUSTER, new BinomialFamily(), Link.LOGIT),
        BINARY,
        0.3565769,
        0.5780651,
        0.5373366,
        0.360851);
    assertFit(
        new GlmmAnalysis(RandomPart.CLUSTER, new PoissonFamily(), Link.LOG),
        COUNT,
        0.3431861,
        0.4682974,
        0.4636573,
        0.7643155);
    assertFit(
        new GlmmAnalysis(RandomPart.CLUSTER, new NegativeBinomialFamily(), Link.LOG),
        COUNT,
        0.2691945,
        0.4288705,
        0.5302119,
        0.8211529);
  }

  @Test
  void quasiLikelihoodAgreesWithMass() {
    assertFit(
        new PqlAnalysis(SECOND_ARM, new BinomialFamily(), Link.LOGIT),
        BINARY,
        0.3416052,
        0.5698224,
        0.5636288);
    assertFit(
        new PqlAnalysis(SECOND_ARM, new PoissonFamily(), Link.LOG),
        COUNT,
        0.2216341,
        0.3786431,
        0.5727024);
  }

  @Test
  void estimatingEquationsAgreeWithGeepack() {
    assertFit(
        new GeeAnalysis(Link.IDENTITY, VarianceFunction.CONSTANT),
        NORMAL,
        1.160916,
        0.3158406,
        0.0002372543,
        1.733915e-07);
    assertFit(
        new GeeAnalysis(Link.LOGIT, VarianceFunction.BINOMIAL),
        BINARY,
        0.3388373,
        0.6395535,
        0.5962486,
        0.2942521);
    assertFit(
        new GeeAnalysis(Link.LOG, VarianceFunction.POISSON),
        COUNT,
        0.3024294,
        0.3690042,
        0.412454,
        0.7142024);
  }

  @Test
  void aContrastIsTheWeightedSumOfTheEffects() {
    List<EffectTest> effects = fit(ARMS, RemlAnalysis.Z_TEST, NORMAL).effects();
    Fit sum = fit(ARMS.withContrast(new double[] {0.25, 0.75}), RemlAnalysis.Z_TEST, NORMAL);
    assertThat(sum.effects().get(0).estimate())
        .isCloseTo(
            0.25 * effects.get(0).estimate() + 0.75 * effects.get(1).estimate(), within(1e-7));
  }

  @Test
  void anEffectThatOtherColumnsExplainIsRefused() {
    assertThatThrownBy(() -> ARMS.with(CELLS.cluster()).estimable())
        .hasMessageContaining("cannot tell");
  }

  @Test
  void onlyAZeroVarianceThatAllArmsShareStopsAFitFromCounting() {
    TrialData alike =
        new TrialData(new double[12], NORMAL.squares(), Frequencies.NONE, NORMAL.rows());
    assertThat(fit(ARMS, new SatterthwaiteAnalysis(RandomPart.CLUSTER, false), alike).status())
        .isEqualTo(FitStatus.SINGULAR);
    assertThat(fit(ARMS, new SatterthwaiteAnalysis(EACH_ARM, false), alike).status())
        .isEqualTo(FitStatus.BOUNDARY);
  }

  @Test
  void aFitThatThrowsFailsAndLeavesTheNextOneAlone() {
    Analysis analysis = new SatterthwaiteAnalysis(RandomPart.CLUSTER, false);
    SafeFitter fitter = new SafeFitter(ARMS, analysis);
    assertThat(fitter.fit(data((arm, b, u) -> 0), Reporting.PLAIN).status())
        .isEqualTo(FitStatus.FAILED);
    assertThat(fitter.fit(NORMAL, Reporting.PLAIN).effects())
        .isEqualTo(fit(ARMS, analysis, NORMAL).effects());
  }
}
