package org.javelinstat.policy;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import org.javelinstat.forest.CausalForest;
import org.javelinstat.forest.CausalForest.Variable;
import org.javelinstat.forest.ForestOptions;
import org.javelinstat.forest.SortedColumns;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;

/**
 * Learns effects with a causal forest. The study's propensity is not used.
 *
 * @param options how the forest is grown
 * @param outcomeCentre the outcome's expectation, if it is not to be estimated
 * @param treatmentCentre the treatment's expectation, if it is not to be estimated
 * @param seed the seed of every fit; without it, each fit draws one uniform for its seed
 */
public record ForestLearner(
    ForestOptions options,
    OptionalDouble outcomeCentre,
    OptionalDouble treatmentCentre,
    OptionalLong seed)
    implements Learner {
  @Override
  public Prepared prepare(Study study) {
    return new Fits(this, study);
  }

  /** The fits to one study, which share its sorted columns. */
  private static final class Fits implements Prepared {
    private final ForestLearner learner;
    private final Study study;
    private SortedColumns sorted;

    Fits(ForestLearner learner, Study study) {
      this.learner = learner;
      this.study = study;
    }

    @Override
    public Function<RunControl, EffectModel> plan(int[] rows, RRandom random) {
      long seed =
          learner.seed.isPresent() ? learner.seed.getAsLong() : (long) (random.uniform() * 0x1p53);
      return new Function<>() {
        @Override
        public EffectModel apply(RunControl control) {
          return fit(rows, seed, control);
        }
      };
    }

    private EffectModel fit(int[] rows, long seed, RunControl control) {
      Variable y = new Variable(Vectors.gather(study.outcome(), rows), learner.outcomeCentre);
      Variable w = new Variable(Vectors.gather(study.treatment(), rows), learner.treatmentCentre);
      return new ForestEffects(
          CausalForest.grow(sorted().select(rows), y, w, learner.options, seed, control));
    }

    private synchronized SortedColumns sorted() {
      if (sorted == null) {
        sorted = SortedColumns.of(study.x());
      }
      return sorted;
    }
  }
}
