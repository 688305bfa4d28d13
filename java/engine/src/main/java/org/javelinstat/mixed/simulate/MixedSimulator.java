package org.javelinstat.mixed.simulate;

import org.javelinstat.linalg.Interrupts;
import org.javelinstat.random.RRandom;

/**
 * Draws responses from a mixed model: new random effects, then each row given its predictor.
 *
 * @param predictor the part of the linear predictor that stays: X β, any offset and kept effects
 */
public record MixedSimulator(double[] predictor, EffectSampler effects, ResponseSampler responses) {
  /** One replicate, its effects and then its responses from the one stream. */
  public double[] draw(RRandom random) {
    return draw(random, random);
  }

  /** One replicate, with its effects from a stream of their own. */
  public double[] draw(RRandom effectStream, RRandom random) {
    Interrupts.check();
    double[] eta = predictor.clone();
    effects.addTo(eta, effectStream);
    return responses.draw(eta, random);
  }

  /**
   * Sets aside the effects of so many replicates, and returns the stream that draws them. This
   * gives lme4's order, all effects before any response, with none of them held in memory.
   */
  public RRandom reserveEffects(int replicates, RRandom random) {
    RRandom reserved = random.copy();
    for (int r = 0; r < replicates; r++) {
      Interrupts.check();
      effects.skip(random);
    }
    return reserved;
  }

  /** Moves the stream past so many replicates in lme4's order. */
  public void skip(int replicates, RRandom random) {
    RRandom effectStream = reserveEffects(replicates, random);
    for (int r = 0; r < replicates; r++) {
      draw(effectStream, random);
    }
  }
}
