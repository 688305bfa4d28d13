package org.javelinstat.trial;

import org.javelinstat.random.RRandom;

/** The standard normal that clusterPower 0.7.0 adds to every row of a normal stepped wedge. */
public record RowNoise() implements Draw {
  @Override
  public void apply(Simulator simulator, RRandom random) {
    double[] rows = simulator.rows;
    for (int row = 0; row < rows.length; row++) {
      rows[row] += random.normal();
    }
  }

  @Override
  public boolean needsRows() {
    return true;
  }
}
