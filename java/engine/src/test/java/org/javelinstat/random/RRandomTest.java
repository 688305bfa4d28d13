package org.javelinstat.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

/** Expected draws are those of R 4.2.2 straight after {@code set.seed(42)}. */
class RRandomTest {
  private static final double DIGITS = 1e-14;

  private static RRandom stream(int seed, boolean lecuyer) {
    return lecuyer
        ? RRandom.fromState(new int[] {10407, seed >>> 1, 2, 3, 4, 5, 6})
        : RRandom.seeded(seed);
  }

  @Test
  void seedingGivesTheStateOfSetSeed() {
    assertThat(RRandom.seeded(42).state())
        .hasSize(626)
        .startsWith(10403, 624, 507561766, 1260545903);
  }

  @Test
  void continuousDrawsAreThoseOfR() {
    RRandom random = RRandom.seeded(42);
    assertThat(random.uniform()).isEqualTo(3929062039L * 0x1p-32);
    assertThat(random.uniform()).isCloseTo(0.937075413297862, within(DIGITS));
    random = RRandom.seeded(42);
    assertThat(random.normal()).isCloseTo(1.370958447146668, within(DIGITS));
    assertThat(random.normal()).isCloseTo(-0.564698171396089, within(DIGITS));
    assertThat(RRandom.seeded(42).exponential()).isCloseTo(0.198336811783888, within(DIGITS));
    random = RRandom.seeded(42);
    assertThat(random.gamma(0.5, 1)).isCloseTo(0.760516834810734, within(DIGITS));
    assertThat(random.gamma(4, 1)).isCloseTo(4.297174998033426, within(DIGITS));
  }

  @Test
  void countsAreThoseOfR() {
    RRandom binomial = RRandom.seeded(42);
    assertThat(DoubleStream.of(100, 100, 100).map(n -> binomial.binomial(n, 0.4)).toArray())
        .containsExactly(48, 39, 44);
    assertThat(DoubleStream.of(3, 30, 3, 30).map(RRandom.seeded(42)::poisson).toArray())
        .containsExactly(5, 38, 5, 31);
    RRandom mixture = RRandom.seeded(42);
    assertThat(DoubleStream.of(20, 20, 20).map(mu -> mixture.negativeBinomial(1, mu)).toArray())
        .containsExactly(35, 7, 7);
    double[] sixths = new double[6];
    Arrays.fill(sixths, 1.0 / 6);
    assertThat(new Multinomial(sixths).draw(RRandom.seeded(42), 120))
        .containsExactly(26, 25, 15, 21, 18, 15);
    assertThat(RRandom.seeded(42).sample(5, 5, false)).containsExactly(0, 4, 3, 2, 1);
  }

  @Test
  void statesOfOtherKindsAndCorruptStatesAreRefused() {
    int[] boxMuller = RRandom.seeded(1).state();
    boxMuller[0] = 10203;
    int[] zeros = new int[626];
    zeros[0] = 10403;
    int[][] states = {boxMuller, zeros, {}, {10403, 624}, {10407, -1, 1, 1, 1, 1, 1}};
    for (int[] state : states) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> RRandom.fromState(state))
          .withMessageContaining(".Random.seed");
    }
  }

  @Test
  void impossibleRequestsAreRefused() {
    RRandom random = RRandom.seeded(1);
    assertThatIllegalArgumentException().isThrownBy(() -> random.sample(3, 4, false));
    assertThatIllegalArgumentException().isThrownBy(() -> random.index(0));
    assertThatIllegalArgumentException().isThrownBy(() -> random.binomial(3e9, 0.5));
    assertThatIllegalArgumentException().isThrownBy(() -> new Multinomial(new double[2]));
    assertThatIllegalArgumentException().isThrownBy(random::nextStream);
    assertThat(random.state()).isEqualTo(RRandom.seeded(1).state());
  }

  @Test
  void theNormalQuantileInvertsTheDistributionFunction() {
    for (double z = -37; z < 1; z += 0.03125) {
      assertThat(NormalQuantile.of(Erf.erfc(-z / Math.sqrt(2)) / 2)).isCloseTo(z, within(1e-13));
    }
    double[] edges = {0, 1, 0.5, -0.1, 1.1, Double.NaN};
    NormalQuantile.inPlace(edges, 0, edges.length);
    assertThat(edges)
        .containsExactly(
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            0,
            Double.NaN,
            Double.NaN,
            Double.NaN);
  }

  @Property(tries = 60, seed = "1")
  void aCopyContinuesTheStreamFromAnyPosition(
      @ForAll int seed, @ForAll boolean lecuyer, @ForAll @IntRange(max = 1300) int skipped) {
    RRandom random = stream(seed, lecuyer);
    DoubleStream.generate(random::uniform).limit(skipped).toArray();
    RRandom copy = random.copy();
    assertThat(DoubleStream.generate(copy::uniform).limit(700).toArray())
        .isEqualTo(DoubleStream.generate(random::uniform).limit(700).toArray());
    assertThat(copy.state()).isEqualTo(random.state());
  }

  @Property(tries = 60, seed = "2")
  void bulkDrawsEqualSingleDraws(
      @ForAll int seed,
      @ForAll boolean lecuyer,
      @ForAll @IntRange(max = 1300) int count,
      @ForAll @DoubleRange(max = 1) double p) {
    RRandom bulk = stream(seed, lecuyer);
    RRandom single = bulk.copy();
    assertThat(new Bernoulli(p).sum(bulk, count))
        .isEqualTo(DoubleStream.generate(() -> single.binomial(1, p)).limit(count).sum());
    assertThat(new Poisson(12 * p).sum(bulk, count))
        .isEqualTo(DoubleStream.generate(() -> single.poisson(12 * p)).limit(count).sum());
    double[] normals = new double[3 + count];
    bulk.fillNormal(normals, 3, count, 2, p);
    assertThat(Arrays.copyOfRange(normals, 3, 3 + count))
        .isEqualTo(DoubleStream.generate(() -> single.normal(2, p)).limit(count).toArray());
    assertThat(bulk.state()).isEqualTo(single.state());
  }

  @Test
  void aRoundedNormalFromItsSliceIsThatOfItsQuantile() {
    for (double mean : new double[] {10, 16, 23.7, 400, 1e7, 1e300}) {
      double s = Math.sqrt(mean);
      for (int step = 1; step < 4096; step++) {
        for (double p : new double[] {Math.nextDown(step / 4096.0), step / 4096.0}) {
          assertThat(PoissonRejection.roundedNormal(p, mean, s))
              .isEqualTo(Math.floor(mean + s * NormalQuantile.of(p)));
        }
      }
    }
  }

  @Property(tries = 60, seed = "3")
  void aUniformExactlyOnTheThresholdIsNotBelowIt(@ForAll int seed, @ForAll boolean lecuyer) {
    RRandom random = stream(seed, lecuyer);
    while (random.copy().uniform() < 0.5) {
      random.uniform();
    }
    double next = random.copy().uniform();
    assertThat(random.copy().countBelow(next, 1)).isZero();
    assertThat(random.copy().countBelow(Math.nextUp(next), 1)).isOne();
  }
}
