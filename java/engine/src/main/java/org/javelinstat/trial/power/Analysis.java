package org.javelinstat.trial.power;

import java.util.function.Function;
import org.javelinstat.trial.Detail;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/** A way to analyse the data sets of a trial. */
public interface Analysis {
  /**
   * A fitter for one thread. It may keep a workspace, but its answer must depend on the data set
   * alone, so that results are the same on any number of threads.
   *
   * @param model fixed effects as {@link FixedEffects#estimable} leaves them
   */
  Function<TrialData, Estimates> fitter(FixedEffects model);

  /** The summaries that the fitter reads. */
  default Detail detail() {
    return Detail.SQUARES;
  }

  /** Whether the fitter reads the responses themselves, and not only the cell summaries. */
  default boolean needsRows() {
    return false;
  }
}
