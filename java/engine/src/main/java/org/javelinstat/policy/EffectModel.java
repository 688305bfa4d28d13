package org.javelinstat.policy;

import org.javelinstat.replicate.RunControl;

/** A fitted model of the treatment effect: immutable plain data. */
public interface EffectModel {
  /** The effect at each row of the columns {@code x}; NaN where it is undefined. */
  double[] effects(double[][] x, RunControl control);
}
