package org.javelinstat.trial.summary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The treatment of each cluster or wave in each period: a column-major table, NaN where unknown.
 */
final class Patterns {
  private final double[] table;
  private final int rows;

  Patterns(double[] table, int rows) {
    this.table = table;
    this.rows = rows;
  }

  double[] table() {
    return table;
  }

  /** Fills the gaps that crossing over only once settles: 1 after a 1, else 0 before a 0. */
  Patterns imputed() {
    double[] filled = table.clone();
    for (int cell = rows; cell < filled.length; cell++) {
      if (Double.isNaN(filled[cell]) && filled[cell - rows] == 1) {
        filled[cell] = 1;
      }
    }
    for (int cell = filled.length - rows - 1; cell >= 0; cell--) {
      if (Double.isNaN(filled[cell]) && filled[cell + rows] == 0) {
        filled[cell] = 0;
      }
    }
    return new Patterns(filled, rows);
  }

  /** Forgets the cells that have no response. */
  Patterns observedIn(Totals responses) {
    double[] observed = table.clone();
    for (int cell = 0; cell < observed.length; cell++) {
      if (responses.isEmpty(cell)) {
        observed[cell] = Double.NaN;
      }
    }
    return new Patterns(observed, rows);
  }

  /** Numbers the distinct rows as they first occur. A gap equals only a gap. */
  int[] groups() {
    Map<List<Double>, Integer> numbers = new HashMap<>();
    int[] group = new int[rows];
    for (int row = 0; row < rows; row++) {
      List<Double> pattern = new ArrayList<>();
      for (int cell = row; cell < table.length; cell += rows) {
        pattern.add(table[cell]);
      }
      numbers.putIfAbsent(pattern, numbers.size());
      group[row] = numbers.get(pattern);
    }
    return group;
  }

  /** One row for each of the groups that {@link #groups()} found. */
  Patterns distinct(int[] group, int groups) {
    double[] distinct = new double[table.length / rows * groups];
    for (int cell = 0; cell < table.length; cell++) {
      distinct[group[cell % rows] + groups * (cell / rows)] = table[cell];
    }
    return new Patterns(distinct, groups);
  }
}
