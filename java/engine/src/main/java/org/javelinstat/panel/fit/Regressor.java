package org.javelinstat.panel.fit;

/**
 * A column of a design. For a unit of group g it is levels[g] plus the unit's z, from period
 * from[g] up to to[g], and zero in the other periods.
 *
 * @param covariate which z, or {@link #NONE}
 * @param treatment whether the coefficient adds to the effect in the cells that the column covers
 * @param mean the mean of the column so described
 * @param origin a constant that was taken off the whole column, to keep its digits
 */
record Regressor(
    int[] from,
    int[] to,
    double[] levels,
    int covariate,
    boolean treatment,
    double mean,
    double origin) {
  static final int NONE = -1;

  int length(int group) {
    return to[group] - from[group];
  }
}
