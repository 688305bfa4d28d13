package org.javelinstat.trial.design;

import java.util.Arrays;
import org.javelinstat.trial.Cells;

/**
 * Any schedule of treatments, laid out as in swCRTdesign. Arrays over cells run by cluster and then
 * by period, as the rows do.
 *
 * @param periods the number of periods
 * @param treatment each cell's code: 0 for control, a level's code, a share of the effect, or NaN
 *     for a cell that is not observed
 * @param levels the codes of the treatment levels, in the order of their effects
 * @param sizes each cell's number of subjects, 0 where it is not observed
 */
public record Schedule(int periods, double[] treatment, double[] levels, int[] sizes) {
  /** Checks that the cells form a table of clusters by periods. */
  public Schedule {
    if (periods < 1 || treatment.length % periods != 0 || sizes.length != treatment.length) {
      throw new IllegalArgumentException("A schedule needs a treatment and a size in every cell.");
    }
  }

  /** The number of clusters. */
  public int clusters() {
    return treatment.length / periods;
  }

  /** The cells, observed or not; group 1 is treated. */
  public Cells cells() {
    int[] cluster = new int[treatment.length];
    int[] period = new int[treatment.length];
    int[] group = new int[treatment.length];
    for (int cell = 0; cell < treatment.length; cell++) {
      cluster[cell] = cell / periods;
      period[cell] = cell % periods;
      group[cell] = treatment[cell] > 0 ? 1 : 0;
    }
    return new Cells(cluster, period, group, sizes);
  }

  /** Each cell's exposure time: its cluster's number of treated periods up to and including it. */
  public int[] exposure() {
    int[] exposure = new int[treatment.length];
    for (int cell = 0; cell < exposure.length; cell++) {
      int before = cell % periods == 0 ? 0 : exposure[cell - 1];
      exposure[cell] = before + (treatment[cell] > 0 ? 1 : 0);
    }
    return exposure;
  }

  /**
   * One column over the cells for each treatment level: its indicator or, for a single level coded
   * 1, the share of the effect.
   */
  public double[][] levelColumns() {
    boolean shares = levels.length == 1 && levels[0] == 1;
    double[][] columns = new double[levels.length][treatment.length];
    for (int level = 0; level < levels.length; level++) {
      for (int cell = 0; cell < treatment.length; cell++) {
        if (shares && !Double.isNaN(treatment[cell])) {
          columns[level][cell] = treatment[cell];
        } else if (treatment[cell] == levels[level]) {
          columns[level][cell] = 1;
        }
      }
    }
    return columns;
  }

  /** One column over the cells for each exposure time: the indicator of being treated that long. */
  public double[][] exposureColumns() {
    int[] exposure = exposure();
    double[][] columns = new double[Arrays.stream(exposure).max().orElse(0)][treatment.length];
    for (int cell = 0; cell < treatment.length; cell++) {
      if (treatment[cell] > 0) {
        columns[exposure[cell] - 1][cell] = 1;
      }
    }
    return columns;
  }
}
