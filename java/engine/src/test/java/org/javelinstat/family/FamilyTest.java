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
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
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
            new InverseGaussianFamily()));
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

  @Property(tries = 500, seed = "3")
  void everyDerivativeMatchesFiniteDifferencesUnderEveryLink(
      @ForAll("families") Family family, @ForAll Link link, @ForAll long seed) {
    Random random = new Random(seed);
    double eta = link.predictor(0.1 + 0.8 * random.nextDouble());
    double d = random.nextDouble(-1, 3.5);
    boolean proportion = family.naturalLink() == Link.LOGIT;
    double trials = proportion ? 5 : 1;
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
}
