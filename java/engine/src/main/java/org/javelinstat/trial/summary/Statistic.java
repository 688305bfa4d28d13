package org.javelinstat.trial.summary;

/** What to report of a cell's non-missing responses. */
public enum Statistic {
  /** Their mean, or NaN if there are none. */
  MEAN,
  /** Their sum, or NaN if there are none. */
  SUM,
  /** Their number. */
  COUNT
}
