package org.javelinstat.api.policy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.random.RRandom;

/** The random stream of a simulation, for use during the call that is given it. */
public final class Draws {
  private final RRandom random;

  Draws(RRandom random) {
    this.random = random;
  }

  /** {@return R's {@code runif(count)}} */
  public double[] uniform(int count) {
    return IntStream.range(0, Require.atLeast("count", count, 0))
        .mapToDouble(i -> random.uniform())
        .toArray();
  }

  /** {@return R's {@code rnorm(count)}} */
  public double[] normal(int count) {
    double[] values = new double[Require.atLeast("count", count, 0)];
    random.fillNormal(values, 0, count);
    return values;
  }

  /** {@return R's {@code rbinom(count, 1, chance)}, with one chance or one for each draw} */
  public int[] bernoulli(int count, double... chance) {
    return Arrays.stream(Range.UNIT.recycle("chance", chance, Require.atLeast("count", count, 0)))
        .mapToInt(p -> (int) random.binomial(1, p))
        .toArray();
  }
}
