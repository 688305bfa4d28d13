package org.javelinstat.gee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.javelinstat.family.Link;
import org.javelinstat.family.VarianceFunction;
import org.javelinstat.linalg.Vectors;
import org.junit.jupiter.api.Test;

class ExchangeableGeeTest {
  @Test
  void equalClustersGiveTheLogMeanAndTheSandwichOfTheClusterMeans() {
    // The clusters are (1, 3), (4, 6) and (7, 9): mean 5, squares 42, and pair products 8, -1, 8.
    GeeFit fit =
        new ExchangeableGee(
                new double[][] {Vectors.filled(3, 1)},
                new int[] {0, 1, 2},
                3,
                Vectors.filled(3, 2),
                Link.LOG,
                VarianceFunction.POISSON)
            .fit(new double[] {2, 5, 8}, Vectors.filled(3, 2), Sandwich.PLAIN);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.beta()[0]).isCloseTo(Math.log(5), within(1e-9));
    assertThat(fit.standardError(0)).isCloseTo(Math.sqrt(18) / 15, within(1e-8));
    assertThat(fit.scale()).isCloseTo(42.0 / 30, within(1e-8));
    assertThat(fit.correlation()).isCloseTo(5.0 / 7, within(1e-8));
  }
}
