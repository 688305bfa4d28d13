package org.javelinstat.policy;

import org.javelinstat.forest.CausalForest;
import org.javelinstat.replicate.RunControl;

/** The effects that a causal forest estimates. */
public record ForestEffects(CausalForest forest) implements EffectModel {
  @Override
  public double[] effects(double[][] x, RunControl control) {
    return forest.effects(x, control);
  }
}
