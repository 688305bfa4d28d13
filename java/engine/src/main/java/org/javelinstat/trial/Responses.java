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

  @Override
  public double normals(Trial trial) {
    double count = 0;
    for (int cell : order) {
      boolean drawn =
          trial.outcomes().get(cell) instanceof Outcome.Normal normal
              && normal.sd() > 0
              && Double.isFinite(trial.predictor()[cell]);
      count += drawn ? trial.cells().size()[cell] : Double.NaN;
    }
    return count;
  }
}
