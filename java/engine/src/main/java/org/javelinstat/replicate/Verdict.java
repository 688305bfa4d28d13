package org.javelinstat.replicate;

/** What the caller of a run makes of a replicate's result. */
public enum Verdict {
  /** It counts towards the number wanted. */
  KEEP,
  /** It does not count (it did not converge, say), so one more data set is drawn. */
  REDRAW,
  /** It counts, and is the last. */
  STOP
}
