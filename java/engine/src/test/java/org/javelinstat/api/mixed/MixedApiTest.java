package org.javelinstat.api.mixed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.javelinstat.api.Run;
import org.junit.jupiter.api.Test;

class MixedApiTest {
  private static final int[] GROUP = {0, 0, 0, 1, 1, 1, 2, 2, 2};
  private static final int[] OCCASION = {0, 1, 2, 0, 1, 2, 0, 1, 2};

  /** Group means of 2, 5 and 11: the mean squares are 63 between groups and 1 within. */
  private static final double[] Y = {1, 2, 3, 6, 4, 5, 11, 12, 10};

  private static final Predictor ROWS = Predictor.intercept(9).withTerm(Term.intercept(GROUP));
  private static final LinearMixedModel LINEAR = LinearMixedModel.of(ROWS);

  private static List<Supplier<MixedFit>> fits() {
    var serial = LINEAR.withResiduals(Residuals.autoregressive(GROUP, OCCASION));
    var counts = GeneralizedMixedModel.of(ROWS, Distribution.POISSON, LinkFunction.LOG);
    var normal = DistributionalMixedModel.of(ROWS, Distribution.GAUSSIAN, LinkFunction.IDENTITY);
    var curve = NonlinearMixedModel.of(ROWS, 1, (row, phi) -> phi[0], new double[] {1});
    return List.of(
        () -> LINEAR.fit(Y),
        () -> serial.fit(Y),
        () -> counts.fit(Y),
        () -> normal.fit(Y),
        () -> curve.fit(Y));
  }

  @Test
  void aBalancedLayoutGivesTheAnalysisOfVariance() {
    LinearFit fit = LINEAR.fit(Y);
    assertThat(fit.sigma()).isCloseTo(1, within(1e-5));
    assertThat(fit.estimates().terms().get(0).covariance()[0]).isCloseTo(62.0 / 3, within(1e-3));
    assertThat(fit.estimates().standardError(0)).isCloseTo(Math.sqrt(7), within(1e-4));
    assertThat(fit.satterthwaite().test(1).degrees()).isCloseTo(2, within(1e-3));
    assertThat(fit.kenwardRoger().test(1).degrees()).isCloseTo(2, within(1e-3));
    Predictor seenAndNew = Predictor.intercept(2).withTerm(Term.intercept(new int[] {0, 7}));
    assertThat(fit.linearPredictor(seenAndNew))
        .containsExactly(new double[] {6 - 4 * 62.0 / 63, 6}, within(1e-5));
  }

  @Test
  void everyKindOfModelGivesTheMaximumLikelihoodOfANormalLayout() {
    for (MixedFit fit :
        List.of(
            LINEAR.withReml(false).fit(Y),
            GeneralizedMixedModel.of(ROWS, Distribution.GAUSSIAN, LinkFunction.IDENTITY).fit(Y),
            fits().get(3).get(),
            fits().get(4).get())) {
      assertThat(fit.estimates().terms().get(0).covariance()[0]).isCloseTo(41.0 / 3, within(1e-2));
      assertThat(fit.fitted()[0]).isCloseTo(6 - 4 * 41.0 / 42, within(1e-3));
      assertThat(fit.logLikelihood())
          .isCloseTo(-4.5 * (1 + Math.log(2 * Math.PI)) - 1.5 * Math.log(42), within(1e-5));
    }
  }

  @Test
  void anAliasedColumnHasNoCoefficientAndAnOffsetShiftsTheMean() {
    double[] twos = new double[9];
    Arrays.fill(twos, 2);
    LinearFit fit = LinearMixedModel.of(ROWS.withColumns(twos).withOffset(twos)).fit(Y);
    assertThat(fit.estimates().coefficients()[0]).isCloseTo(4, within(1e-8));
    assertThat(fit.estimates().coefficients()[1]).isNaN();
    assertThat(fit.fitted()).containsExactly(LINEAR.fit(Y).fitted(), within(1e-5));
  }

  @Test
  void aWeightOfFourHalvesTheNoiseOfASimulatedNormalResponse() {
    double[] fours = new double[9];
    Arrays.fill(fours, 4);
    var model = GeneralizedMixedModel.of(ROWS, Distribution.GAUSSIAN, LinkFunction.IDENTITY);
    GeneralizedFit fit = model.withWeights(fours).fit(Y);
    double[] draw = fit.simulate(1, Run.seeded(1))[0];
    // R's fourth and fifth normals after set.seed(1); the first three are the groups' effects.
    assertThat(draw[0] - draw[1])
        .isCloseTo((1.5952808 - 0.3295078) * fit.dispersion() / 2, within(1e-6));
  }

  @Test
  void aWrongShapeOrValueNamesItsArgument() {
    refused("fixed", () -> Predictor.of(9, new double[10]));
    refused("fixed", () -> Predictor.of(1, new double[] {Double.NaN}));
    refused("group", () -> Term.intercept(new int[] {0, -1}));
    refused("term", () -> ROWS.withTerm(Term.intercept(new int[2])));
    refused("weights", () -> LINEAR.withWeights(new double[9]));
    refused("response", () -> LINEAR.fit(new double[8]));
    refused("residuals", () -> LINEAR.withResiduals(Residuals.exchangeable(OCCASION)));
    refused("contrast", () -> LINEAR.fit(Y).satterthwaite().test(1, 0));
    refused("level", () -> LINEAR.fit(Y).profile(95));
    refused("v", () -> Residuals.independent().withKnownVariances(new double[] {1, 0}));
    refused("occasions", () -> Term.autoregressive(new int[2], new int[2], 0));
    refused(
        "response",
        () -> GeneralizedMixedModel.of(ROWS, Distribution.BINOMIAL, LinkFunction.LOGIT).fit(Y));
  }

  private static void refused(String argument, Runnable call) {
    assertThatIllegalArgumentException()
        .isThrownBy(call::run)
        .withMessageContaining("`" + argument + "`");
  }

  @Test
  void anInterruptedThreadGetsNoFit() {
    for (Supplier<MixedFit> fit : fits()) {
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(fit::get).isInstanceOf(CancellationException.class);
      } finally {
        Thread.interrupted();
      }
    }
  }

  @Test
  void threadsThatShareAModelGetTheSameFit() {
    for (Supplier<MixedFit> fit : fits()) {
      double[] alone = fit.get().fitted();
      assertThat(IntStream.range(0, 16).parallel().mapToObj(i -> fit.get().fitted()).toList())
          .allSatisfy(fitted -> assertThat(fitted).containsExactly(alone));
    }
  }
}
