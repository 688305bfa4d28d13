package org.javelinstat.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class TailsTest {
  @Test
  void tailsAgreeWithCommonsMath() {
    for (double x = 1e-4; x < 1000; x *= 1.3) {
      for (int k : new int[] {1, 2, 3, 4, 9, 40}) {
        assertThat(Tails.chiSquared(x, k))
            .isCloseTo(Gamma.regularizedGammaQ(k / 2.0, x / 2), withinPercentage(1e-10));
        for (double df : new double[] {0.7, 1, 2, 9.3, 60, 5000}) {
          assertThat(Tails.fisher(x / k, k, df))
              .isCloseTo(
                  Beta.regularizedBeta(df / (df + x), df / 2, k / 2.0), withinPercentage(1e-7));
        }
      }
    }
  }

  @Test
  void aBetaQuantileHasItsProbabilityBelowIt() {
    for (int a : new int[] {1, 2, 17, 800, 100_000}) {
      for (int b : new int[] {1, 3, 200, 100_000}) {
        assertThat(Beta.regularizedBeta(Tails.betaQuantile(0.025, a, b), a, b))
            .isCloseTo(0.025, withinPercentage(1e-6));
      }
    }
  }

  @Test
  void extremeStatisticsHaveTheirLimits() {
    for (double df : new double[] {5, Double.POSITIVE_INFINITY}) {
      assertThat(Tails.student(0, df)).isEqualTo(1);
      assertThat(Tails.student(Double.NEGATIVE_INFINITY, df)).isEqualTo(0);
      assertThat(Tails.student(Double.NaN, df)).isNaN();
    }
    assertThat(Tails.student(2, 0)).isNaN();
    assertThat(Tails.student(2, -1)).isNaN();
  }
}
