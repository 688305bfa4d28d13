package org.javelinstat.trial;

/**
 * How often each count occurs in a data set. Counts that do not occur are left out, so a count in
 * the billions takes no more room than a small one.
 *
 * @param values the distinct counts, in increasing order
 * @param times the number of subjects with each
 */
public record Frequencies(double[] values, double[] times) {
  /** The table of a data set that was not tallied. */
  public static final Frequencies NONE = new Frequencies(new double[0], new double[0]);
}
