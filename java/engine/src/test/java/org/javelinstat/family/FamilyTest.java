package org.javelinstat.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.javelinstat.random.RRandom;
import org.junit.jupiter.api.Test;

class FamilyTest {
  private static final double STEP = 1e-5;

  @Provide
  Arbitrary<Family> families() {
    return Arbitraries.of(
        List.of(
            new BinomialFamily(),
            new PoissonFamily(),
            new NegativeBinomialFamily(),
            new GammaFamily(),
            new GaussianFamily(),
            new InverseGaussianFamily(),
            new LinearNegativeBinomialFamily(),
            new BetaFamily(),
            new BetaBinomialFamily(),
            new TruncatedPoissonFamily(),
            new TruncatedNegativeBinomialFamily(),
            new TweedieFamily(-1),
            new TweedieFamily(1.5)));
  }

  private static Jet density(
      Family family, Link link, double y, double trials, double eta, double d) {
    Jet jet = new Jet();
    LinkChain chain = new LinkChain(family.naturalLink(), link);
    family.kernel(y, trials, chain.natural(eta), d, Math.exp(d), jet);
    chain.apply(jet);
    family.addNormalizer(y, trials, d, Math.exp(d), jet);
    return jet;
  }

  private static double logDensity(
      Family family, double y, double trials, double mean, double phi) {
    Link link = family.naturalLink();
    return density(family, link, y, trials, link.predictor(mean), Math.log(phi)).value;
  }

  private static void assertSlope(double slope, double above, double below) {
    assertThat(slope).isCloseTo((above - below) / (2 * STEP), within(1e-5 * (1 + Math.abs(slope))));
  }

  @Property(tries = 2000, seed = "3")
  void everyDerivativeMatchesFiniteDifferencesUnderEveryLink(
      @ForAll("families") Family family, @ForAll Link link, @ForAll long seed) {
    Random random = new Random(seed);
    double eta = link.predictor(0.1 + 0.8 * random.nextDouble());
    double d = random.nextDouble(-1, 3.5);
    boolean proportion = family.naturalLink() == Link.LOGIT;
    double trials = proportion && !(family instanceof BetaFamily) ? random.nextInt(1, 40) : 1;
    double y = family.draw(RRandom.seeded((int) seed), proportion ? 0.4 : 9, trials, 3) / trials;
    Jet at = density(family, link, y, trials, eta, d);
    Jet up = density(family, link, y, trials, eta + STEP, d);
    Jet down = density(family, link, y, trials, eta - STEP, d);
    assertSlope(at.m, up.value, down.value);
    assertSlope(at.mm, up.m, down.m);
    assertSlope(at.mmm, up.mm, down.mm);
    up = density(family, link, y, trials, eta, d + STEP);
    down = density(family, link, y, trials, eta, d - STEP);
    assertSlope(at.d, up.value, down.value);
    assertSlope(at.md, up.m, down.m);
    assertSlope(at.mmd, up.mm, down.mm);
    assertSlope(at.dd, up.d, down.d);
    assertSlope(at.mdd, up.md, down.md);
    assertSlope(at.ddd, up.dd, down.dd);
  }

  @Property(tries = 300, seed = "4")
  void theTweedieNormaliserHasItsDerivativeInThePower(@ForAll long seed) {
    Random random = new Random(seed);
    double psi = random.nextDouble(-3, 3);
    double y = Math.exp(random.nextDouble(-4, 5));
    double d = random.nextDouble(-8, 3);
    Jet[] jets = {new Jet(), new Jet(), new Jet()};
    for (int k = 0; k < jets.length; k++) {
      new TweedieFamily(psi + (k - 1) * STEP).addNormalizer(y, 1, d, Math.exp(d), jets[k]);
    }
    assertSlope(jets[1].psi, jets[2].value, jets[0].value);
  }

  @Test
  void theDensitiesHaveEveryConstant() {
    assertThat(logDensity(new BinomialFamily(), 0.25, 8, 0.3, 1))
        .isCloseTo(new BinomialDistribution(8, 0.3).logProbability(2), within(1e-12));
    assertThat(logDensity(new PoissonFamily(), 7, 1, 3, 1))
        .isCloseTo(new PoissonDistribution(3).logProbability(7), within(1e-12));
    assertThat(logDensity(new GaussianFamily(), 1, 4, 3, 5))
        .isCloseTo(new NormalDistribution(3, 2.5).logDensity(1), within(1e-12));
    for (int phi : new int[] {2, 40}) {
      assertThat(logDensity(new GammaFamily(), 2, 1, 3, phi))
          .isCloseTo(new GammaDistribution(phi, 3.0 / phi).logDensity(2), within(1e-12));
      for (int y : new int[] {0, 4, 25}) {
        assertThat(logDensity(new NegativeBinomialFamily(), y, 1, 3, phi))
            .isCloseTo(
                new PascalDistribution(phi, phi / (phi + 3.0)).logProbability(y), within(1e-11));
      }
    }
  }

  @Test
  void aNegativeBinomialOfHugeSizeIsPoisson() {
    assertThat(logDensity(new NegativeBinomialFamily(), 30, 1, 25, 1e14))
        .isCloseTo(new PoissonDistribution(25).logProbability(30), within(1e-11));
  }

  @Test
  void theMixturesAndTruncationsMatchTheirClosedForms() {
    for (double phi : new double[] {0.3, 7, 60}) {
      assertThat(logDensity(new BetaFamily(), 0.2, 1, 0.7, phi))
          .isCloseTo(new BetaDistribution(0.7 * phi, 0.3 * phi).logDensity(0.2), within(1e-11));
      for (int y : new int[] {1, 4, 25}) {
        assertThat(logDensity(new LinearNegativeBinomialFamily(), y, 1, 3, phi))
            .isCloseTo(negativeBinomial(y, 3, 3 / phi), within(1e-11));
        assertThat(logDensity(new TruncatedNegativeBinomialFamily(), y, 1, 3, phi))
            .isCloseTo(
                negativeBinomial(y, 3, phi) - Math.log1p(-Math.exp(negativeBinomial(0, 3, phi))),
                within(1e-11));
        assertThat(logDensity(new TruncatedPoissonFamily(), y, 1, phi / 40, 1))
            .isCloseTo(
                y * Math.log(phi / 40) - Gamma.logGamma(y + 1.0) - Math.log(Math.expm1(phi / 40)),
                within(1e-11));
        double mixed =
            Beta.logBeta(y + 0.3 * phi, 49 - y + 0.7 * phi) - Beta.logBeta(0.3 * phi, 0.7 * phi);
        assertThat(logDensity(new BetaBinomialFamily(), y / 49.0, 49, 0.3, phi))
            .isCloseTo(mixed - Math.log(50) - Beta.logBeta(y + 1.0, 50.0 - y), within(1e-11));
      }
    }
  }

  private static double negativeBinomial(int y, double mean, double size) {
    return Gamma.logGamma(y + size)
        - Gamma.logGamma(size)
        - Gamma.logGamma(y + 1.0)
        + size * Math.log(size / (size + mean))
        + y * Math.log(mean / (size + mean));
  }

  @Test
  void overdispersionVanishesAtTheLimitOfTheDispersion() {
    assertThat(logDensity(new LinearNegativeBinomialFamily(), 30, 1, 25, 1e-14))
        .isCloseTo(new PoissonDistribution(25).logProbability(30), within(1e-11));
    assertThat(logDensity(new BetaBinomialFamily(), 0.25, 80, 0.3, 1e15))
        .isCloseTo(new BinomialDistribution(80, 0.3).logProbability(20), within(1e-11));
    assertThat(logDensity(new TruncatedNegativeBinomialFamily(), 1, 1, 1e-14, 2))
        .isCloseTo(0, within(1e-11));
  }

  @Test
  void theTweedieDensityIsAPoissonMixtureOfGammas() {
    for (double psi : new double[] {-5, -1, 0, 3}) {
      for (double phi : new double[] {5e-4, 0.05, 3}) {
        double power = 1 + 1 / (1 + Math.exp(-psi));
        double rate = Math.pow(2, 2 - power) / (phi * (2 - power));
        double scale = phi * (power - 1) * Math.pow(2, power - 1);
        double sum = 0;
        for (int j = 1; j < 2 * rate + 200; j++) {
          double shape = j * Math.exp(-psi);
          sum +=
              Math.exp(
                      j * Math.log(rate)
                          - rate
                          - Gamma.logGamma(j + 1.0)
                          + shape * Math.log(2.1 / scale)
                          - 2.1 / scale
                          - Gamma.logGamma(shape))
                  / 2.1;
        }
        assertThat(logDensity(new TweedieFamily(psi), 2.1, 1, 2, phi))
            .isCloseTo(Math.log(sum), within(1e-7));
        assertThat(logDensity(new TweedieFamily(psi), 0, 1, 2, phi)).isCloseTo(-rate, within(1e-9));
      }
    }
  }

  @Property(tries = 60, seed = "5")
  void drawsHaveTheStatedMeanAndVariance(@ForAll("families") Family family, @ForAll boolean small) {
    RRandom random = RRandom.seeded(1);
    boolean counted = family instanceof BinomialFamily || family instanceof BetaBinomialFamily;
    double trials = counted ? 6 : 1;
    double mean = small ? 0.09 : 0.7;
    double expected = family.responseMean(mean, 2);
    double variance = family.responseVariance(mean, trials, 2);
    int draws = 100_000;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < draws; i++) {
      double error = family.draw(random, mean, trials, 2) / trials - expected;
      sum += error;
      squares += error * error;
    }
    assertThat(sum / Math.sqrt(draws * variance)).isCloseTo(0, within(4.0));
    assertThat(squares / draws / variance).isCloseTo(1, within(0.1));
  }
}
