package org.javelinstat.trial.power;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.PersonEffects;
import org.javelinstat.trial.TrialData;

/**
 * The part of a closed cohort's squares within cells that lies between persons. An instance serves
 * one thread.
 */
final class PersonSquares {
  /** Each cluster's number of persons. */
  final int[] persons;

  /** How often each cluster's persons are seen. */
  final int[] visits;

  private final Cells cells;
  private final int[] rowStarts;
  private final double[][] totals;
  private final double[] squares;

  PersonSquares(Cells cells) {
    this.cells = cells;
    rowStarts = cells.rowStarts();
    persons = PersonEffects.of(cells, 0).cohortSize();
    visits = cells.observedPeriods();
    squares = new double[persons.length];
    totals = new double[persons.length][];
    for (int cluster = 0; cluster < persons.length; cluster++) {
      totals[cluster] = new double[persons[cluster]];
    }
  }

  /** Each cluster's sum of squares, for a data set that has its rows. The array is used again. */
  double[] of(TrialData data) {
    for (int cell = 0; cell < cells.count(); cell++) {
      addCell(data.rows(), cell, data.means()[cell], totals[cells.cluster()[cell]]);
    }
    for (int cluster = 0; cluster < squares.length; cluster++) {
      double[] total = totals[cluster];
      squares[cluster] = total.length > 1 ? Vectors.dot(total, total) / visits[cluster] : 0;
      Arrays.fill(total, 0);
    }
    return squares;
  }

  private void addCell(double[] rows, int cell, double mean, double[] total) {
    int first = rowStarts[cell];
    for (int row = first; row < rowStarts[cell + 1]; row++) {
      total[row - first] += rows[row] - mean;
    }
  }
}
