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
    for (int cell : order) {
      simulator.drawResponses(cell, random);
    }
  }
}
