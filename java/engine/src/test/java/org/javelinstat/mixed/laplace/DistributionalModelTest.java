package org.javelinstat.mixed.laplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.javelinstat.family.BetaFamily;
import org.javelinstat.family.Family;
import org.javelinstat.family.GammaFamily;
import org.javelinstat.family.GaussianFamily;
import org.javelinstat.family.LinearNegativeBinomialFamily;
import org.javelinstat.family.Link;
import org.javelinstat.family.NegativeBinomialFamily;
import org.javelinstat.family.PoissonFamily;
import org.javelinstat.family.TruncatedNegativeBinomialFamily;
import org.javelinstat.family.TweedieFamily;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.covariance.Autoregression;
import org.javelinstat.mixed.covariance.ScaledToeplitz;
import org.javelinstat.mixed.covariance.ScaledUnstructured;
import org.javelinstat.random.RRandom;
import org.junit.jupiter.api.Test;

class DistributionalModelTest {
  private static final int ROWS = 180;
  private static final double[] ONES = Vectors.filled(ROWS, 1);
  private static final double[] X = IntStream.range(0, ROWS).mapToDouble(Math::sin).toArray();
  private static final int[] GROUP = IntStream.range(0, ROWS).map(i -> i / 18).toArray();
  private static final int[] GROUP_TIME = IntStream.range(0, ROWS).map(i -> i / 6).toArray();
  private static final RandomTerm INTERCEPT =
      new RandomTerm(GROUP, 10, new double[][] {ONES}, new ScaledUnstructured(1));
  private static final RandomTerm SERIAL =
      new RandomTerm(GROUP_TIME, 30, new double[][] {ONES}, new Autoregression(3));

  @Provide
  Arbitrary<Family> families() {
    return Arbitraries.of(
        new PoissonFamily(),
        new NegativeBinomialFamily(),
        new LinearNegativeBinomialFamily(),
        new TruncatedNegativeBinomialFamily(),
        new GammaFamily(),
        new GaussianFamily(),
        new BetaFamily(),
        new TweedieFamily());
  }

  private static PredictorDesign predictor(RandomTerm... terms) {
    return new PredictorDesign(new double[][] {ONES, X}, new double[ROWS], List.of(terms));
  }

  private static PredictorDesign anyPredictor(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> new PredictorDesign(new double[][] {ONES}, new double[ROWS], List.of());
      case 1 -> predictor();
      default -> predictor(INTERCEPT);
    };
  }

  private static Response draw(Family family, boolean inflated, int seed) {
    RRandom random = RRandom.seeded(seed);
    double[] y = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      double mean = family.naturalLink().mean(0.5 + 0.3 * X[i] + 0.5 * Math.cos(GROUP_TIME[i]));
      y[i] = inflated && random.uniform() < 0.3 ? 0 : family.draw(random, mean, 1, 2);
    }
    return Response.ofRows(y, ONES, new Random(seed).doubles(ROWS, 0.5, 1.5).toArray());
  }

  @Property(tries = 120, seed = "7")
  void theGradientMatchesFiniteDifferencesWithEffectsInEveryPredictor(
      @ForAll("families") Family family,
      @ForAll boolean inflated,
      @ForAll boolean reml,
      @ForAll int seed) {
    Random random = new Random(31L * seed + family.getClass().getName().length());
    PredictorDesign zero = inflated ? anyPredictor(random) : PredictorDesign.none(ROWS);
    DistributionalSpec spec =
        new DistributionalSpec(
            family,
            family.naturalLink(),
            predictor(INTERCEPT, SERIAL),
            zero,
            anyPredictor(random),
            reml);
    ColumnBasis[] bases =
        List.of(spec.mean(), spec.dispersion(), spec.zero()).stream()
            .map(part -> ColumnBasis.orthogonal(part.fixed(), ONES, ROWS))
            .toArray(ColumnBasis[]::new);
    DistributionalWorkspace workspace =
        new DistributionalWorkspace(
            spec, draw(family, inflated, seed), ONES, bases, new boolean[5]);
    double[] x = workspace.start();
    Vectors.addScaled(0.1, random.doubles(x.length).toArray(), x);
    double[] gradient = new double[x.length];
    assertThat(workspace.deviance.value(x)).isFinite();
    workspace.deviance.gradient(x, gradient);
    double step = 1e-5;
    for (int m = 0; m < x.length; m++) {
      x[m] += step;
      double above = workspace.deviance.value(x);
      x[m] -= 2 * step;
      double below = workspace.deviance.value(x);
      x[m] += step;
      assertThat(gradient[m])
          .isCloseTo((above - below) / (2 * step), within(1e-3 * (1 + Math.abs(gradient[m]))));
    }
  }

  @Test
  void aSerialTermHasTheLikelihoodOfItsDenseCovariance() {
    double[][] times = new double[3][ROWS];
    for (int i = 0; i < ROWS; i++) {
      times[GROUP_TIME[i] % 3][i] = 1;
    }
    RandomTerm dense = new RandomTerm(GROUP, 10, times, new ScaledToeplitz(3));
    // Each t stands for the correlation t / sqrt(1 + t²): here 0.6, and its square.
    double[] serialParameters = {0.4, 0.2, -0.5, 0.75};
    double[] denseParameters = {
      0.4, 0.2, -0.5, -0.5, -0.5, 0.75, 0.36 / Math.sqrt(1 - 0.36 * 0.36)
    };
    assertThat(poisson(SERIAL).criterion(serialParameters))
        .isCloseTo(poisson(dense).criterion(denseParameters), within(1e-8));
  }

  private static DistributionalModel poisson(RandomTerm term) {
    PredictorDesign none = PredictorDesign.none(ROWS);
    return new DistributionalModel(
        new DistributionalSpec(new PoissonFamily(), Link.LOG, predictor(term), none, none, false),
        draw(new PoissonFamily(), false, 1));
  }
}
