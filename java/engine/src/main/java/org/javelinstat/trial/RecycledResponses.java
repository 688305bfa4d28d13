package org.javelinstat.trial;

import org.javelinstat.linalg.Interrupts;
import org.javelinstat.random.RRandom;

/**
 * The responses of a cluster in one state as clusterPower 0.7.0 draws them. It draws one value for
 * each of the L rows, but the row at position r of the whole table takes value r mod L, so some
 * values are repeated and others lost.
 *
 * @param cells the cells to fill
 * @param source the cell whose outcome and linear predictor they all use
 * @param noise the standard deviation of a normal added to each value's linear predictor
 */
public record RecycledResponses(int[] cells, int source, double noise) implements Draw {
  @Override
  public void apply(Simulator simulator, RRandom random) {
    Interrupts.check();
    int[] starts = simulator.rowStarts;
    int length = 0;
    for (int cell : cells) {
      length += starts[cell + 1] - starts[cell];
    }
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      values[i] = random.normal(simulator.predictor(source), noise);
    }
    Outcome outcome = simulator.trial.outcomes().get(source);
    for (int i = 0; i < length; i++) {
      outcome.draw(random, values[i], values, i, i + 1);
    }
    for (int cell : cells) {
      for (int row = starts[cell]; row < starts[cell + 1]; row++) {
        simulator.rows[row] = values[row % length];
      }
    }
  }

  @Override
  public boolean needsRows() {
    return true;
  }
}
