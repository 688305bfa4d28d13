package org.javelinstat.panel;

/**
 * A balanced panel in which treatment, once begun, lasts. The arrays are not copied.
 *
 * @param units the number of units, N
 * @param periods the number of periods, T
 * @param cohort each unit's cohort, from zero in order of adoption, or {@link #NEVER_TREATED}
 * @param starts each cohort's first treated period, rising; period zero is untreated
 * @param covariates the N by d covariates, column by column
 * @param response the NT responses, unit by unit with time fastest
 */
public record Panel(
    int units, int periods, int[] cohort, int[] starts, double[] covariates, double[] response) {
  /** The cohort of a unit that is untreated throughout. */
  public static final int NEVER_TREATED = -1;

  /** Checks that the parts fit together. */
  public Panel {
    if (units < 1
        || cohort.length != units
        || covariates.length % units != 0
        || response.length != (long) units * periods) {
      throw new IllegalArgumentException(
          "A panel needs a cohort and covariates for each unit, and a response in each period.");
    }
    int[] sizes = sizes(cohort, starts.length);
    if (sizes[0] == 0) {
      throw new IllegalArgumentException(
          "The panel has no never-treated unit to compare with. Drop the last periods, so that"
              + " the last cohort stays untreated.");
    }
    for (int size : sizes) {
      if (size == 0) {
        throw new IllegalArgumentException("Every cohort needs at least one unit.");
      }
    }
  }

  /** Returns the number of covariates, d. */
  public int covariateCount() {
    return covariates.length / units;
  }

  /** Returns the columns of this panel's design. */
  public PanelLayout layout() {
    return new PanelLayout(periods, starts, covariateCount());
  }

  /** Returns the R + 1 counts of units: the never treated, then each cohort. */
  public int[] groupSizes() {
    return sizes(cohort, starts.length);
  }

  /**
   * Returns the N by d covariates less their means in each unit's cohort. A covariate that is
   * constant in a cohort gives exact zeros there, because it is measured from a member's value.
   */
  public double[] centredCovariates() {
    int[] sizes = groupSizes();
    int[] member = new int[sizes.length];
    for (int i = 0; i < units; i++) {
      member[cohort[i] + 1] = i;
    }
    double[] centred = new double[covariates.length];
    for (int column = 0; column < centred.length; column += units) {
      double[] sums = new double[sizes.length];
      for (int i = 0; i < units; i++) {
        centred[column + i] = covariates[column + i] - covariates[column + member[cohort[i] + 1]];
        sums[cohort[i] + 1] += centred[column + i];
      }
      for (int i = 0; i < units; i++) {
        centred[column + i] -= sums[cohort[i] + 1] / sizes[cohort[i] + 1];
      }
    }
    return centred;
  }

  private static int[] sizes(int[] cohort, int cohorts) {
    int[] sizes = new int[cohorts + 1];
    for (int r : cohort) {
      if (r < NEVER_TREATED || r >= cohorts) {
        throw new IllegalArgumentException("Cohort " + r + " has no first treated period.");
      }
      sizes[r + 1]++;
    }
    return sizes;
  }
}
