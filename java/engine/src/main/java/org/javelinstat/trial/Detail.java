package org.javelinstat.trial;

/** What an analysis reads of a data set. The less it needs, the sooner the data are drawn. */
public enum Detail {
  /** The cell means alone. */
  MEANS,
  /** The cell means and sums of squares. */
  SQUARES,
  /** Those, and how often each count occurs in the whole trial. */
  FREQUENCIES
}
