package org.javelinstat.mixed.profile;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.Experiment;
import org.javelinstat.replicate.ReplicateRunner;
import org.javelinstat.replicate.RunControl;
import org.javelinstat.replicate.Verdict;

/** Finds the limits of several profiles in parallel, one limit a replicate. Nothing is drawn. */
final class Limits implements Experiment<Integer, IntFunction<Profile>, Double> {
  private final IntFunction<Profile> profiles;
  private final int[] parameters;
  private final double cutoff;

  /** Each call of {@code profiles} must give a profile that shares no mutable state. */
  Limits(IntFunction<Profile> profiles, int[] parameters, double cutoff) {
    this.profiles = profiles;
    this.parameters = parameters;
    this.cutoff = cutoff;
  }

  /** The lower and upper limit of each parameter in turn. */
  double[] find(RunControl control) {
    double[] limits = new double[2 * parameters.length];
    if (limits.length == 0) {
      return limits;
    }
    ReplicateRunner.run(
        this,
        limits.length,
        RRandom.seeded(0),
        control,
        (index, limit) -> {
          limits[index] = limit;
          return Verdict.KEEP;
        });
    for (int at = 0; at < limits.length; at += 2) {
      Arrays.sort(limits, at, at + 2);
    }
    return limits;
  }

  @Override
  public Integer draw(int index, RRandom random) {
    return index;
  }

  @Override
  public IntFunction<Profile> newWorkspace() {
    return profiles;
  }

  @Override
  public Double fit(Integer index, IntFunction<Profile> shared) {
    return shared.apply(parameters[index / 2]).limit(index % 2 == 0 ? -1 : 1, cutoff);
  }
}
