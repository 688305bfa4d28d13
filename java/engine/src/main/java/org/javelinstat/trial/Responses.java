package org.javelinstat.trial;

import org.javelinstat.random.RRandom;

/**
 * One response for each subject of some cells.
 *
 * @param order the cells, in the order in which they are drawn
 */
public record Responses(int[] order) implements Draw {
  @Override
  public void apply(Simulator simulator, RRandom random) {
    simulator.drawResponses(order, random);
  }

  @Override
  public double normals(Trial trial) {
    double count = 0;
    for (int cell : order) {
      count += trial.normalDeviation(cell) > 0 ? trial.cells().size()[cell] : Double.NaN;
    }
    return count;
  }
}
