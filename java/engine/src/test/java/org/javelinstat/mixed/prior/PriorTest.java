package org.javelinstat.mixed.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class PriorTest {
  private static final double STEP = 1e-6;

  private static double at(Prior prior, double... parameters) {
    return prior.addLogDensity(parameters, new double[parameters.length]);
  }

  @Property(tries = 30, seed = "1")
  void gradientsMatchFiniteDifferences(@ForAll long seed) {
    int[] indices = {1, 2, 4};
    double[] parameters = new Random(seed).doubles(5, -2, 2).toArray();
    for (Prior prior :
        List.of(
            new NormalPrior(indices, 1, 2),
            new StudentPrior(indices, 1, 2, 3),
            new GammaPrior(indices, 2, 3),
            new LkjPrior(indices, 3))) {
      double[] gradient = new double[parameters.length];
      double value = prior.addLogDensity(parameters, gradient);
      for (int p = 0; p < parameters.length; p++) {
        double[] moved = parameters.clone();
        moved[p] += STEP;
        assertThat(gradient[p]).isCloseTo((at(prior, moved) - value) / STEP, within(1e-4));
      }
    }
  }

  @Test
  void theDensitiesHaveTheirConstants() {
    int[] first = {0};
    assertThat(
            new double[] {
              at(new NormalPrior(first, 1, 2), 4),
              at(new StudentPrior(first, 1, 2, 1), 4),
              at(new StudentPrior(first, 1, 2, 5), 4),
              at(new GammaPrior(first, 6, 3), Math.log(4)),
              at(new LkjPrior(first, 3), 0.75)
            })
        .containsExactly(
            new double[] {
              new NormalDistribution(1, 2).logDensity(4),
              new CauchyDistribution(1, 2).logDensity(4),
              new TDistribution(5).logDensity(1.5) - Math.log(2),
              new GammaDistribution(3, 2).logDensity(4),
              2 * Math.log(1 - 0.6 * 0.6)
            },
            within(1e-12));
  }
}
