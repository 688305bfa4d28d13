package org.javelinstat.mixed.laplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.GammaFamily;
import org.javelinstat.family.GaussianFamily;
import org.javelinstat.family.InverseGaussianFamily;
import org.javelinstat.family.Link;
import org.javelinstat.family.NegativeBinomialFamily;
import org.javelinstat.family.PoissonFamily;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomDesigns;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.random.RRandom;
import org.junit.jupiter.api.Test;

class GlmmModelTest {
  private static final int ROWS = 240;
  private static final double[] ONES = Vectors.filled(ROWS, 1);
  private static final int[] GROUP = IntStream.range(0, ROWS).map(i -> i / 20).toArray();
  private static final double[] HALF =
      IntStream.range(0, ROWS).mapToDouble(i -> i / 10 % 2).toArray();
  private static final MixedDesign ONE_WAY =
      new MixedDesign(ROWS, new double[][] {ONES, HALF}, List.of(RandomTerm.intercept(GROUP, 12)));

  @Provide
  Arbitrary<GlmmSpec> specs() {
    return Arbitraries.of(
        GlmmSpec.of(new BinomialFamily(), Link.LOGIT),
        GlmmSpec.of(new BinomialFamily(), Link.CLOGLOG),
        GlmmSpec.of(new BinomialFamily(), Link.CAUCHIT),
        GlmmSpec.of(new PoissonFamily(), Link.LOG),
        GlmmSpec.of(new NegativeBinomialFamily(), Link.LOG),
        GlmmSpec.of(new GammaFamily(), Link.LOG),
        GlmmSpec.of(new InverseGaussianFamily(), Link.LOG),
        GlmmSpec.of(new GaussianFamily(), Link.LOG));
  }

  private static double[] draw(GlmmSpec spec, int seed) {
    RRandom random = RRandom.seeded(seed);
    return IntStream.range(0, ROWS)
        .mapToDouble(
            i ->
                spec.family()
                    .draw(random, spec.link().mean(0.3 * HALF[i] + Math.sin(GROUP[i])), 1, 1.5))
        .toArray();
  }

  private static GlmmFit fit(GlmmSpec spec, double[] y) {
    return new GlmmModel(ONE_WAY, new double[ROWS], ONES, spec)
        .fit(Response.ofRows(y, ONES, ONES), GlmmStart.AUTOMATIC);
  }

  @Property(tries = 100, seed = "4")
  void theGradientMatchesFiniteDifferences(
      @ForAll("specs") GlmmSpec given, @ForAll @IntRange(max = 2) int method, @ForAll int seed) {
    Random random = new Random(seed);
    GlmmSpec spec = given.withQuadraturePoints(method == 2 ? 3 : method);
    MixedDesign mixed = method == 2 ? ONE_WAY : RandomDesigns.draw(random, ROWS, 15);
    List<LaplaceDesign.Predictor> predictors = new ArrayList<>();
    predictors.add(
        new LaplaceDesign.Predictor(ColumnBasis.orthogonal(mixed.fixed(), ONES, ROWS), HALF));
    if (spec.estimatesDispersion()) {
      predictors.add(
          new LaplaceDesign.Predictor(
              ColumnBasis.orthogonal(new double[][] {ONES}, ONES, ROWS), new double[ROWS]));
    }
    RandomEffects effects = new RandomEffects(mixed.terms(), ONES, ROWS);
    GlmmObjective objective =
        new GlmmObjective(
            new LaplaceDesign(predictors, effects, new int[mixed.terms().size()]), spec, ONES);
    double[] theta = random.doubles(effects.parameterCount(), -0.2, 0.2).toArray();
    double[] weights = random.doubles(ROWS, 0.5, 1.5).toArray();
    double[] x =
        objective.start(
            Response.ofRows(draw(spec, seed), ONES, weights), new GlmmStart(theta, new double[0]));
    double[] gradient = new double[x.length];
    objective.value(x);
    objective.gradient(x, gradient);
    double step = 1e-5;
    for (int m = 0; m < x.length; m++) {
      x[m] += step;
      double above = objective.value(x);
      x[m] -= 2 * step;
      double below = objective.value(x);
      x[m] += step;
      assertThat(gradient[m])
          .isCloseTo((above - below) / (2 * step), within(1e-4 * (1 + Math.abs(gradient[m]))));
    }
  }

  @Property(tries = 60, seed = "5")
  void everyFamilyConvergesFromTheAutomaticStart(@ForAll("specs") GlmmSpec spec, @ForAll int seed) {
    GlmmFit fit = fit(spec, draw(spec, seed));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.beta()[1]).isCloseTo(0.3, within(5 * fit.standardError(1)));
  }

  @Property(tries = 200, seed = "6")
  void newtonsMethodForOneScalarTermFindsWhatTheGeneralSearchFinds(
      @ForAll boolean binary, @ForAll int seed) {
    GlmmSpec spec =
        binary
            ? GlmmSpec.of(new BinomialFamily(), Link.LOGIT)
            : GlmmSpec.of(new PoissonFamily(), Link.LOG);
    Random random = new Random(seed);
    double[] z = random.doubles(ROWS, 0.5, 1.5).toArray();
    double[] offset = random.doubles(ROWS, -0.5, 0.5).toArray();
    double spread = Math.pow(2 * random.nextDouble() - 0.3, 2);
    RRandom stream = RRandom.seeded(seed);
    double[] y = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      y[i] =
          spec.family()
              .draw(stream, spec.link().mean(offset[i] + spread * z[i] * Math.sin(GROUP[i])), 1, 1);
    }
    MixedDesign design =
        new MixedDesign(ROWS, ONE_WAY.fixed(), List.of(RandomTerm.correlated(GROUP, 12, z)));
    GlmmModel model = new GlmmModel(design, offset, ONES, spec);
    Response response = Response.ofRows(y, ONES, ONES);
    GlmmFit quick = model.fit(response, GlmmStart.AUTOMATIC);
    double[] modes = model.modes().predictor();
    GlmmFit general = model.search(response, GlmmStart.AUTOMATIC);
    assertThat(quick.evaluations()).isLessThan(10);
    assertThat(quick.criterion()).isCloseTo(general.criterion(), within(1e-8));
    assertThat(quick.singular()).isEqualTo(general.singular());
    assertThat(quick.covariance())
        .containsExactly(general.covariance(), within(1e-3 * quick.covariance()[0]));
    assertThat(modes).containsExactly(model.modes().predictor(), within(1e-4));
  }

  @Test
  void theLaplaceApproximationIsExactForAGaussianResponse() {
    GlmmSpec spec = GlmmSpec.of(new GaussianFamily(), Link.IDENTITY);
    double[] y = draw(spec, 1);
    GaussianFit exact = GaussianModel.ofRows(ONE_WAY, ONES, false).fit(y, 0);
    for (int points : new int[] {1, 5}) {
      GlmmFit fit = fit(spec.withQuadraturePoints(points), y);
      assertThat(fit.criterion()).isCloseTo(exact.criterion(), within(1e-8));
      assertThat(fit.covariance()).containsExactly(exact.covariance(), within(1e-5));
    }
  }

  @Test
  void aGaussianResponsesWeightsArePrecisions() {
    GlmmSpec spec = GlmmSpec.of(new GaussianFamily(), Link.IDENTITY);
    double[] y = draw(spec, 1);
    double[] weights = new Random(1).doubles(ROWS, 1, 9).toArray();
    GlmmFit fit =
        new GlmmModel(ONE_WAY, new double[ROWS], weights, spec)
            .fit(Response.ofRows(y, ONES, weights), GlmmStart.AUTOMATIC);
    assertThat(fit.criterion())
        .isCloseTo(
            GaussianModel.ofRows(ONE_WAY, weights, false).fit(y, 0).criterion(), within(1e-8));
  }

  @Test
  void cellsOfCountsGiveTheFitOfTheirRows() {
    GlmmSpec spec = GlmmSpec.of(new NegativeBinomialFamily(), Link.LOG);
    double[] y = draw(spec, 2);
    double[] means = new double[24];
    double[] frequencies = new double[100];
    for (int i = 0; i < ROWS; i++) {
      means[i / 10] += y[i] / 10;
      frequencies[(int) y[i]]++;
    }
    double[][] columns = {
      Vectors.filled(24, 1), IntStream.range(0, 24).mapToDouble(c -> c % 2).toArray()
    };
    MixedDesign cells =
        new MixedDesign(
            24,
            columns,
            List.of(RandomTerm.intercept(IntStream.range(0, 24).map(c -> c / 2).toArray(), 12)));
    double[] sizes = Vectors.filled(24, 10);
    GlmmFit fit =
        new GlmmModel(cells, new double[24], sizes, spec)
            .fit(Response.ofCountCells(means, sizes, frequencies), GlmmStart.AUTOMATIC);
    GlmmFit expected = fit(spec, y);
    assertThat(fit.criterion()).isCloseTo(expected.criterion(), within(1e-8));
    assertThat(fit.covariance()).containsExactly(expected.covariance(), within(1e-5));
  }

  @Test
  void underSeparationTheOtherEstimatesAreThoseOfTheOtherRows() {
    GlmmSpec spec = GlmmSpec.of(new BinomialFamily(), Link.LOGIT);
    double[] y = draw(spec, 3);
    double[] others = ONES.clone();
    for (int i = 0; i < ROWS; i++) {
      others[i] -= HALF[i];
      y[i] *= others[i];
    }
    GlmmFit fit = fit(spec, y);
    GlmmFit rest =
        new GlmmModel(ONE_WAY, new double[ROWS], others, spec)
            .fit(Response.ofRows(y, ONES, others), GlmmStart.AUTOMATIC);
    assertThat(fit.separated()).isTrue();
    assertThat(rest.separated()).isFalse();
    assertThat(fit.beta()[0]).isCloseTo(rest.beta()[0], within(1e-4));
    assertThat(fit.standardError(0)).isCloseTo(rest.standardError(0), within(1e-3));
  }
}
