package org.javelinstat.trial;

import org.javelinstat.random.RRandom;

/**
 * A heavy-tailed effect for each cell, in table order: a Student t value times the cell's scale.
 * Unlike a normal effect, it uses the stream even when the scale is 0.
 *
 * @param scale each cell's scale
 * @param df the degrees of freedom
 */
public record StudentEffects(double[] scale, double df) implements Draw {
  /** Checks the degrees of freedom. */
  public StudentEffects {
    if (!(df > 0)) {
      throw new IllegalArgumentException("A t distribution cannot have " + df + " df.");
    }
  }

  @Override
  public void apply(Simulator simulator, RRandom random) {
    for (int cell = 0; cell < scale.length; cell++) {
      simulator.cellEffect[cell] += scale[cell] * random.studentT(df);
    }
  }
}
