package org.javelinstat.api.mixed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Models that the API reaches by different routes, but that are one model in theory. */
class EquivalentModelsTest {
  private static final int ROWS = 240;
  private static final int[] GROUP = IntStream.range(0, ROWS).map(i -> i / 8).toArray();
  private static final int[] OCCASION = IntStream.range(0, ROWS).map(i -> i % 8).toArray();
  private static final int[] PAIR = IntStream.range(0, ROWS).map(i -> i % 8 / 2).toArray();
  private static final int[] ARM = Arrays.stream(GROUP).map(group -> group % 2).toArray();
  private static final Predictor GROUPED =
      Predictor.intercept(ROWS).withTerm(Term.intercept(GROUP));
  private static final double[] Y = series();

  private static double[] series() {
    Random random = new Random(1);
    double[] y = new double[ROWS];
    double state = 0;
    for (int i = 0; i < ROWS; i++) {
      state = (OCCASION[i] == 0 ? 0 : 0.6 * state) + (1 + ARM[i]) * random.nextGaussian();
      y[i] = state + 2 * Math.sin(GROUP[i]);
    }
    return y;
  }

  private static double[] doubles(int[] values) {
    return Arrays.stream(values).asDoubleStream().toArray();
  }

  private static double linear(Residuals residuals) {
    return LinearMixedModel.of(GROUPED)
        .withReml(false)
        .withResiduals(residuals)
        .fit(Y)
        .logLikelihood();
  }

  private static DistributionalMixedModel gaussian(Predictor mean) {
    return DistributionalMixedModel.of(mean, Distribution.GAUSSIAN, LinkFunction.IDENTITY);
  }

  @Test
  void fourResidualStructuresAreOneAutoregressionAtEqualSteps() {
    double expected = linear(Residuals.autoregressive(GROUP, OCCASION));
    for (Residuals same :
        List.of(
            Residuals.continuousAutoregressive(GROUP, doubles(OCCASION)),
            Residuals.arma(GROUP, OCCASION, 1, 0),
            Residuals.spatial(GROUP, doubles(OCCASION), Residuals.Decay.EXPONENTIAL, false))) {
      assertThat(linear(same)).isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void aVarianceForEachOfTwoArmsIsADispersionModelOrAnExponentialVariance() {
    double expected = linear(Residuals.independent().withStrata(ARM));
    Predictor byArm = Predictor.intercept(ROWS).withColumns(doubles(ARM));
    assertThat(gaussian(GROUPED).withDispersion(byArm).fit(Y).logLikelihood())
        .isCloseTo(expected, within(1e-6));
    assertThat(linear(Residuals.independent().withExponential(new int[ROWS], doubles(ARM))))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void holdingSigmaAtItsEstimateLeavesTheMaximumAndElsewhereLowersIt() {
    Residuals serial = Residuals.autoregressive(GROUP, OCCASION).withStrata(ARM);
    LinearFit free = LinearMixedModel.of(GROUPED).withReml(false).withResiduals(serial).fit(Y);
    assertThat(linear(serial.withSigma(free.sigma())))
        .isCloseTo(free.logLikelihood(), within(1e-6));
    assertThat(linear(serial.withSigma(2 * free.sigma()))).isLessThan(free.logLikelihood() - 1);
  }

  @Test
  void anOrnsteinUhlenbeckTermAtEqualStepsIsAutoregressive() {
    Predictor serial = Predictor.intercept(ROWS).withTerm(Term.autoregressive(GROUP, PAIR, 4));
    Predictor timed =
        Predictor.intercept(ROWS)
            .withTerm(Term.ornsteinUhlenbeck(GROUP, PAIR, new double[] {0, 5, 10, 15}));
    assertThat(gaussian(timed).fit(Y).logLikelihood())
        .isCloseTo(gaussian(serial).fit(Y).logLikelihood(), within(1e-6));
  }

  @Test
  void bothLaplaceModelsAgreeOnBinomialTrials() {
    int[] trials = IntStream.range(0, ROWS).map(i -> 12).toArray();
    double[] successes =
        Arrays.stream(Y).map(y -> Math.rint(12 / (1 + Math.exp(-y / 3)))).toArray();
    double expected =
        GeneralizedMixedModel.of(GROUPED, Distribution.BINOMIAL, LinkFunction.LOGIT)
            .withTrials(trials)
            .fit(successes)
            .logLikelihood();
    assertThat(
            DistributionalMixedModel.of(GROUPED, Distribution.BINOMIAL, LinkFunction.LOGIT)
                .withTrials(trials)
                .fit(successes)
                .logLikelihood())
        .isCloseTo(expected, within(1e-6));
  }
}
