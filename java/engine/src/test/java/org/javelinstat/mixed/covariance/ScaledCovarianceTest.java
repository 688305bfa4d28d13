package org.javelinstat.mixed.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.simulate.EffectSampler;
import org.javelinstat.random.RRandom;
import org.junit.jupiter.api.Test;

class ScaledCovarianceTest {
  private static final double STEP = 1e-6;

  private static List<Covariance> dense(int k) {
    return List.of(
        new ScaledUnstructured(k),
        new ScaledDiagonal(k),
        new ScaledCompoundSymmetry(k),
        new ScaledToeplitz(k),
        new PartialToeplitz(k));
  }

  private static double[] factor(Covariance covariance, double[] theta, int at) {
    double[] lambda = Vectors.filled(covariance.factorLength(), Double.NaN);
    covariance.factor(theta, at, lambda);
    return lambda;
  }

  private static void assertPullBack(Covariance covariance, Random random) {
    double[] theta = random.doubles(covariance.count() + 1L, -0.2, 0.2).toArray();
    double[] weights = random.doubles(covariance.factorLength(), -1, 1).toArray();
    double[] gradient = Vectors.filled(theta.length, Double.NaN);
    covariance.pullBack(theta, 1, weights, gradient);
    for (int p = 1; p < theta.length; p++) {
      double[] moved = theta.clone();
      moved[p] += STEP;
      double above = Vectors.dot(weights, factor(covariance, moved, 1));
      moved[p] -= 2 * STEP;
      double below = Vectors.dot(weights, factor(covariance, moved, 1));
      assertThat(gradient[p]).isFinite().isCloseTo((above - below) / (2 * STEP), within(1e-7));
    }
  }

  @Property(tries = 50, seed = "1")
  void pullBackMatchesFiniteDifferences(
      @ForAll @IntRange(min = 2, max = 5) int k, @ForAll long seed) {
    Random random = new Random(seed);
    dense(k).forEach(covariance -> assertPullBack(covariance, random));
    assertPullBack(new Autoregression(k), random);
    assertPullBack(new OrnsteinUhlenbeck(random.doubles(k, 0, 4).sorted().toArray()), random);
  }

  @Property(tries = 50, seed = "2")
  void parametersInvertTheFactorAndStayFiniteAtZero(
      @ForAll @IntRange(min = 2, max = 5) int k, @ForAll long seed) {
    for (Covariance covariance : dense(k)) {
      double[] theta = new Random(seed).doubles(covariance.count(), -0.2, 0.2).toArray();
      assertThat(covariance.parameters(factor(covariance, theta, 0)))
          .containsExactly(theta, within(1e-10));
      for (double entry : new double[] {0, 1}) {
        assertThat(Vectors.sum(covariance.parameters(Vectors.filled(k * k, entry)))).isFinite();
      }
    }
  }

  @Test
  void theMatricesFollowTheirFormulas() {
    double two = Math.log(2);
    assertThat(matrix(new ScaledUnstructured(2), new double[] {0, two, 0.75}))
        .containsExactly(new double[] {1, 1.2, 1.2, 4}, within(1e-12));
    assertThat(matrix(new ScaledCompoundSymmetry(3), new double[] {0, 0, two, 0}))
        .containsExactly(new double[] {1, 0.25, 0.5, 0.25, 1, 0.5, 0.5, 0.5, 4}, within(1e-12));
    assertThat(matrix(new ScaledToeplitz(3), new double[] {0, 0, 0, 0.75, 0}))
        .containsExactly(new double[] {1, 0.6, 0, 0.6, 1, 0.6, 0, 0.6, 1}, within(1e-12));
    assertThat(matrix(new Autoregression(3), new double[] {0, 0.75}))
        .containsExactly(new double[] {1, 0.6, 0.36, 0.6, 1, 0.6, 0.36, 0.6, 1}, within(1e-12));
    assertThat(
            matrix(
                new OrnsteinUhlenbeck(new double[] {0, 1, 3}), new double[] {two, Math.log(two)}))
        .containsExactly(new double[] {4, 2, 0.5, 2, 4, 1, 0.5, 1, 4}, within(1e-12));
  }

  @Test
  void aSerialTermDrawsTheEffectsOfTheEqualToeplitzTerm() {
    double[][] ones = {Vectors.filled(4, 1)};
    RandomTerm serial = new RandomTerm(new int[] {0, 1, 2, 3}, 4, ones, new Autoregression(2));
    double[][] times = {{1, 0, 1, 0}, {0, 1, 0, 1}};
    RandomTerm dense = new RandomTerm(new int[] {0, 0, 1, 1}, 2, times, new ScaledToeplitz(2));
    double[] drawn = new double[4];
    double[] expected = new double[4];
    new EffectSampler(List.of(serial), new double[] {0.3, 2}, 2).addTo(drawn, RRandom.seeded(1));
    new EffectSampler(List.of(dense), new double[] {0.3, 0.3, 2}, 2)
        .addTo(expected, RRandom.seeded(1));
    assertThat(drawn).containsExactly(expected, within(1e-12));
  }

  private static double[] matrix(Covariance covariance, double[] theta) {
    double[] factor = new double[covariance.factorLength()];
    covariance.factor(theta, 0, factor);
    if (!(covariance instanceof SerialCovariance serial)) {
      int k = covariance.size();
      return Matrices.sandwich(factor, Matrices.identity(k), k, k);
    }
    int k = serial.length();
    double[] matrix = new double[k * k];
    for (int e = 0; e < matrix.length; e++) {
      matrix[e] = factor[0] * factor[0];
      for (int link = Math.min(e % k, e / k) + 1; link <= Math.max(e % k, e / k); link++) {
        matrix[e] *= factor[link];
      }
    }
    return matrix;
  }
}
