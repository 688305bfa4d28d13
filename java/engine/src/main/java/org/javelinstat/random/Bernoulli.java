package org.javelinstat.random;

import java.util.Arrays;

/** {@code rbinom(, 1, p)}: one comparison of a uniform with a threshold. */
public final class Bernoulli implements Sampler {
  // Looked up, because a branch on a random outcome cannot be predicted.
  private static final double[] ONE_IF_BELOW = {0, 1};
  private static final double[] ZERO_IF_BELOW = {1, 0};

  private final double probability;
  private final boolean drawn;

  /** Whether a success is a uniform below the threshold, rather than one at or above it. */
  private final boolean mirrored;

  private final double threshold;

  /** Prepares for this probability of success. */
  public Bernoulli(double probability) {
    drawn = probability > 0 && probability < 1;
    this.probability = probability >= 0 && probability <= 1 ? probability : Double.NaN;
    mirrored = probability > 0.5;
    threshold = 1 - Math.min(probability, 1 - probability);
  }

  @Override
  public double draw(RRandom random) {
    if (!drawn) {
      return probability;
    }
    return (random.uniform() < threshold) == mirrored ? 1 : 0;
  }

  @Override
  public void fill(RRandom random, double[] out, int from, int count) {
    if (drawn) {
      random.fillByThreshold(threshold, mirrored ? ONE_IF_BELOW : ZERO_IF_BELOW, out, from, count);
    } else {
      Arrays.fill(out, from, from + count, probability);
    }
  }

  @Override
  public double sum(RRandom random, int count) {
    if (!drawn) {
      return count == 0 ? 0 : count * probability;
    }
    int below = random.countBelow(threshold, count);
    return mirrored ? below : count - below;
  }
}
