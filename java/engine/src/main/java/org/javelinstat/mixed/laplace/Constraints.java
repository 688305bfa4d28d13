package org.javelinstat.mixed.laplace;

import java.util.List;
import org.javelinstat.mixed.prior.Prior;

/**
 * What is known of a {@link DistributionalModel}'s parameters. Either array may be empty.
 *
 * @param start where to start; NaN leaves a value to the model
 * @param map −1 holds a parameter at its start, and equal numbers tie parameters
 * @param priors the priors, whose log densities are added to the log-likelihood
 */
public record Constraints(double[] start, int[] map, List<Prior> priors) {
  /** Leaves everything to the model. */
  public static final Constraints NONE = new Constraints(new double[0], new int[0], List.of());

  /** For each of so many parameters, whether it is held or tied. */
  boolean[] mapped(int count) {
    if ((start.length > 0 && start.length != count) || (map.length > 0 && map.length != count)) {
      throw new IllegalArgumentException(
          "`start` and `map` must have a value for each of " + count + " parameters.");
    }
    boolean[] mapped = new boolean[count];
    for (int i = 0; i < map.length; i++) {
      mapped[i] = map[i] < 0;
      if (mapped[i] && (start.length == 0 || Double.isNaN(start[i]))) {
        throw new IllegalArgumentException(
            "A parameter that `map` holds needs a value in `start`.");
      }
      for (int j = 0; j < map.length; j++) {
        mapped[i] |= j != i && map[j] == map[i];
      }
    }
    return mapped;
  }

  /** For each of so many parameters, whether it is held, tied or has a prior. */
  boolean[] touched(int count) {
    boolean[] touched = mapped(count);
    for (Prior prior : priors) {
      for (int index : prior.indices()) {
        touched[index] = true;
      }
    }
    return touched;
  }
}
