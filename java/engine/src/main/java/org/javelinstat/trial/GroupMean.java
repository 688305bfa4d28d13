package org.javelinstat.trial;

import java.util.ArrayList;
import java.util.List;

/**
 * The mean response of the subjects in one group and period.
 *
 * @param period the period
 * @param group the arm or treatment state
 * @param mean their mean
 */
public record GroupMean(int period, int group, double mean) {
  /** Pools cell means over clusters, by period and then group, wherever there are subjects. */
  public static List<GroupMean> pool(Cells cells, double[] cellMeans) {
    int groups = cells.groups();
    double[] totals = new double[cells.periods() * groups];
    double[] subjects = new double[totals.length];
    for (int cell = 0; cell < cells.count(); cell++) {
      int at = cells.period()[cell] * groups + cells.group()[cell];
      totals[at] += cells.size()[cell] * cellMeans[cell];
      subjects[at] += cells.size()[cell];
    }
    List<GroupMean> means = new ArrayList<>();
    for (int at = 0; at < totals.length; at++) {
      if (subjects[at] > 0) {
        means.add(new GroupMean(at / groups, at % groups, totals[at] / subjects[at]));
      }
    }
    return means;
  }
}
