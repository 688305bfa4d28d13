package org.javelinstat.mixed;

import java.util.List;
import org.javelinstat.linalg.Matrices;

/**
 * The linear predictor X β + Z b of a mixed model. Without terms it is an ordinary regression's.
 *
 * @param rows the number of rows
 * @param fixed the columns of X, one array each
 * @param terms the random terms, in the order in which their parameters are reported
 */
public record MixedDesign(int rows, double[][] fixed, List<RandomTerm> terms) {
  /** Checks that the shapes agree. */
  public MixedDesign {
    if (rows < 1) {
      throw new IllegalArgumentException("A model needs at least one row.");
    }
    checkLengths("A fixed-effects column", fixed, rows);
    for (RandomTerm term : terms) {
      checkLengths("A random term's column", term.columns(), rows);
    }
    terms = List.copyOf(terms);
  }

  /** A design whose X is a flat, column-major matrix. */
  public MixedDesign(int rows, double[] fixed, List<RandomTerm> terms) {
    this(rows, Matrices.columns(fixed, Math.max(1, rows)), terms);
  }

  static void checkLengths(String what, double[][] columns, int rows) {
    for (double[] column : columns) {
      if (column.length != rows) {
        throw new IllegalArgumentException(
            what + " has " + column.length + " values for " + rows + " rows.");
      }
    }
  }
}
