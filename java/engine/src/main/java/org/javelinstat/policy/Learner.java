package org.javelinstat.policy;

import java.util.function.Function;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;

/** A way to estimate the effect of treatment as a function of the covariates. */
public interface Learner {
  /**
   * Work shared by all the fits to one study, such as ranks; done lazily, and safe for several
   * threads.
   */
  Prepared prepare(Study study);

  /** A learner bound to one study. */
  interface Prepared {
    /**
     * Makes, in order on the drawing thread, the draws for a fit to these training rows; the fit
     * itself runs later, on any thread.
     */
    Function<RunControl, EffectModel> plan(int[] rows, RRandom random);
  }
}
