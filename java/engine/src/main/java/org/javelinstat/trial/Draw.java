package org.javelinstat.trial;

import org.javelinstat.random.RRandom;

/** One step in the making of a data set: a set of random effects, or of responses. */
public interface Draw {
  /** Takes this step's values from the stream and puts them into the data set being made. */
  void apply(Simulator simulator, RRandom random);

  /** Whether this step works on the table of rows, so that cell summaries are not enough. */
  default boolean needsRows() {
    return false;
  }

  /** How many normals this step draws, or NaN unless it draws only normals and always as many. */
  default double normals(Trial trial) {
    return Double.NaN;
  }
}
