package org.javelinstat.mixed;

import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.covariance.Covariance;
import org.javelinstat.mixed.covariance.Unstructured;

/**
 * One random-effects term: each level of a grouping factor has its own coefficients for a few
 * columns, independent of the other levels'.
 *
 * @param level each row's level, from zero
 * @param levels the number of levels
 * @param columns the columns, one array each
 * @param covariance the structure of one level's covariance
 */
public record RandomTerm(int[] level, int levels, double[][] columns, Covariance covariance) {
  /** Checks that the shapes agree. */
  public RandomTerm {
    if (columns.length == 0 || columns.length != covariance.size()) {
      throw new IllegalArgumentException(
          "A random term has "
              + columns.length
              + " columns, but its covariance is of order "
              + covariance.size()
              + ".");
    }
    MixedDesign.checkLengths("A random term's column", columns, level.length);
    for (int code : level) {
      if (code < 0 || code >= levels) {
        throw new IllegalArgumentException(
            "A random term's levels must lie in 0 to "
                + (levels - 1)
                + ", but one is "
                + code
                + ".");
      }
    }
  }

  /** A random intercept. */
  public static RandomTerm intercept(int[] level, int levels) {
    return correlated(level, levels, Vectors.filled(level.length, 1));
  }

  /** Random coefficients of the columns, with any covariance. */
  public static RandomTerm correlated(int[] level, int levels, double[]... columns) {
    return new RandomTerm(level, levels, columns, new Unstructured(columns.length));
  }

  /** The rows in order of their levels. */
  public int[] rowsByLevel() {
    int[] free = firstRows();
    int[] rows = new int[level.length];
    for (int i = 0; i < rows.length; i++) {
      rows[free[level[i]]++] = i;
    }
    return rows;
  }

  /** Where each level starts in {@link #rowsByLevel}, and last the number of rows. */
  public int[] firstRows() {
    int[] first = new int[levels + 1];
    for (int code : level) {
      first[code + 1]++;
    }
    for (int code = 0; code < levels; code++) {
      first[code + 1] += first[code];
    }
    return first;
  }

  /** The number of columns. */
  public int width() {
    return columns.length;
  }
}
