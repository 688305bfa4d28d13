package org.javelinstat.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class LogGammaTest {
  private static void assertAgrees(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(3e-14 * (1 + Math.abs(expected))));
  }

  @Test
  void theLogarithmsOfGammaAndBetaAreThoseOfCommonsMath() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double a = Math.exp(random.nextDouble(-8, 20));
      double b = Math.exp(random.nextDouble(-3, 5));
      assertAgrees(LogGamma.of(a), Gamma.logGamma(a));
      assertAgrees(LogGamma.beta(a, b), Beta.logBeta(a, b));
    }
  }
}
