package org.javelinstat.api.trial;

import java.util.Arrays;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.trial.Cells;

/** A table of clusters by periods with a treatment and a size in each cell, as {@code swDsn}'s. */
public final class Schedule {
  private final org.javelinstat.trial.design.Schedule table;

  private Schedule(org.javelinstat.trial.design.Schedule table) {
    this.table = table;
  }

  /** {@return the schedule of a stepped wedge} */
  public static Schedule of(SteppedWedge design) {
    Cells cells = design.cells();
    return of(
        cells.clusters(), Arrays.stream(cells.group()).asDoubleStream().toArray(), cells.size());
  }

  /**
   * {@return any schedule}
   *
   * @param clusters the number of rows of the two matrices
   * @param treatment clusters by periods: 0 for control, and either a share of the effect up to 1
   *     or a level 1, 2, ...
   * @param subjects clusters by periods: the sizes, 0 where nobody is observed
   */
  public static Schedule of(int clusters, double[] treatment, int[] subjects) {
    int periods = Require.columns("treatment", treatment, Require.atLeast("clusters", clusters, 1));
    Require.length("subjects", subjects.length, treatment.length);
    Require.total("subjects", subjects, 0);
    double[] codes = new double[treatment.length];
    int[] sizes = new int[treatment.length];
    for (int cell = 0; cell < codes.length; cell++) {
      int given = cell / periods + clusters * (cell % periods);
      codes[cell] = Range.NOT_NEGATIVE.check("treatment", treatment[given]);
      sizes[cell] = subjects[given];
    }
    double[] levels =
        Arrays.stream(codes).filter(code -> code > 0).map(Math::ceil).distinct().sorted().toArray();
    Require.that(levels.length > 0, "`treatment` must have a treated cell.");
    Schedule schedule =
        new Schedule(new org.javelinstat.trial.design.Schedule(periods, codes, levels, sizes));
    Require.that(
        levels[levels.length - 1] == 1 || !schedule.hasShares(),
        "`treatment` cannot have both levels and shares of an effect.");
    return schedule;
  }

  org.javelinstat.trial.design.Schedule table() {
    return table;
  }

  private boolean hasShares() {
    return Arrays.stream(table.treatment()).anyMatch(code -> code % 1 != 0);
  }

  /** The number of exposure times, or 0 if effects cannot depend on them. */
  int exposures() {
    return table.levels().length > 1 || hasShares() ? 0 : table.exposureColumns().length;
  }
}
