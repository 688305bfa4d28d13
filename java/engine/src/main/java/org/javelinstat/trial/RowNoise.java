package org.javelinstat.trial;

import org.javelinstat.random.RRandom;

/**
 * The standard normals that clusterPower 0.7.0 adds to normal responses.
 *
 * @param from the first row that gets one
 * @param to the row after the last
 * @param values the number drawn; they are recycled along the rows
 */
public record RowNoise(int from, int to, int values) implements Draw {
  @Override
  public void apply(Simulator simulator, RRandom random) {
    double[] rows = simulator.rows;
    for (int value = 0; value < values; value++) {
      double noise = random.normal();
      for (long row = (long) from + value; row < to; row += values) {
        rows[(int) row] += noise;
      }
    }
  }

  @Override
  public boolean needsRows() {
    return true;
  }
}
