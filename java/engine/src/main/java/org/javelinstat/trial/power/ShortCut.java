package org.javelinstat.trial.power;

import org.javelinstat.trial.TrialData;

/**
 * A quick and exact fit of a balanced design, which holds while no variance is estimated as 0. An
 * instance serves one thread.
 */
interface ShortCut {
  /** A variance below this share of σ² is near enough to 0 to be left to the general fit. */
  double LEAST_SHARE = 1e-6;

  /** The fit, or null if it lies on or near a boundary. */
  LinearFit fit(TrialData data);

  /** The value that all the positive counts have, or 0 if they differ. */
  static int common(int[] counts) {
    int value = 0;
    for (int count : counts) {
      if (count > 0 && value > 0 && count != value) {
        return 0;
      }
      value = Math.max(value, count);
    }
    return value;
  }
}
