package org.javelinstat.mixed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.javelinstat.linalg.Vectors;

class PenalizedSystemTest {
  @Property(tries = 25, seed = "2")
  void theGradientMatchesFiniteDifferencesInSparseAndDenseBlocks(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = 1500;
    MixedDesign design = RandomDesigns.draw(random, rows, 200);
    double[] weights = random.doubles(rows, 0.5, 2).toArray();
    RandomEffects effects = new RandomEffects(design.terms(), weights, rows);
    PenalizedSystem system = effects.newSystem(2);
    system.assemble(effects.columns(), design.fixed(), weights);
    double[] theta = random.doubles(effects.parameterCount(), -1, 1).toArray();
    double[] direction = random.doubles(theta.length, -1, 1).toArray();
    double[][] lambda = effects.newFactors();
    double[] values = new double[3];
    double step = 1e-5;
    int[] multiples = {-1, 1, 0};
    for (int k = 0; k < multiples.length; k++) {
      double[] moved = theta.clone();
      Vectors.addScaled(multiples[k] * step, direction, moved);
      effects.factors(moved, lambda);
      assertThat(system.factor(lambda)).isTrue();
      values[k] = system.logDeterminant(0) + 6 * Math.log(system.borderFactor(1, 1));
    }
    double[][] lambdaGradient = effects.newFactors();
    double[] pivots = system.pivotWeights(0);
    pivots[pivots.length - 1] = 3;
    system.invert(pivots);
    system.addGradient(lambda, lambdaGradient);
    double[] gradient = new double[theta.length];
    effects.pullBack(theta, lambdaGradient, gradient);
    assertThat(Vectors.dot(gradient, direction))
        .isCloseTo((values[1] - values[0]) / (2 * step), within(1e-4));
  }
}
