package org.javelinstat.trial;

import org.javelinstat.random.RRandom;

/**
 * Draws the effects and the binary responses of some cells once more if the responses are all 0 or
 * all 1, which would put their log odds at infinity.
 *
 * @param effects the effects of these cells, which must take the place of earlier ones
 * @param responses the responses of these cells, none of which is empty
 */
public record RedrawIfConstant(GroupEffects effects, Responses responses) implements Draw {
  @Override
  public void apply(Simulator simulator, RRandom random) {
    if (isConstant(simulator)) {
      effects.apply(simulator, random);
      responses.apply(simulator, random);
    }
  }

  private boolean isConstant(Simulator simulator) {
    double first = simulator.meanResponse(responses.order()[0]);
    for (int cell : responses.order()) {
      if (simulator.meanResponse(cell) != first) {
        return false;
      }
    }
    return first == 0 || first == 1;
  }
}
