package org.javelinstat.trial;

/**
 * The cluster-by-period cells of a trial, in the order of its table of rows. A cell may be empty.
 *
 * @param cluster each cell's cluster, from 0
 * @param period each cell's period, from 0
 * @param group each cell's arm or treatment state, from 0
 * @param size each cell's number of subjects
 */
public record Cells(int[] cluster, int[] period, int[] group, int[] size) {
  /** The longest array that every JVM can allocate. */
  private static final long MOST_ROWS = Integer.MAX_VALUE - 8L;

  /** Checks that the columns agree and that the rows can be numbered. */
  public Cells {
    if (cluster.length != size.length
        || period.length != size.length
        || group.length != size.length) {
      throw new IllegalArgumentException(
          "Every cell needs a cluster, a period, a group and a size.");
    }
    long rows = 0;
    for (int subjects : size) {
      if (subjects < 0) {
        throw new IllegalArgumentException("A cell cannot hold " + subjects + " subjects.");
      }
      rows += subjects;
    }
    if (rows > MOST_ROWS) {
      throw new IllegalArgumentException(
          "The trial has " + rows + " observations, but at most " + MOST_ROWS + " are possible.");
    }
  }

  /** Checks the sizes of a design in which no cluster may be empty. */
  public static void requireSubjects(int[] sizes) {
    for (int size : sizes) {
      if (size < 1) {
        throw new IllegalArgumentException("Every cluster needs a positive number of subjects.");
      }
    }
  }

  /** The number of cells. */
  public int count() {
    return size.length;
  }

  /** The number of clusters. */
  public int clusters() {
    return levels(cluster);
  }

  /** The number of periods. */
  public int periods() {
    return levels(period);
  }

  /** The number of groups. */
  public int groups() {
    return levels(group);
  }

  static int levels(int[] codes) {
    int largest = -1;
    for (int code : codes) {
      largest = Math.max(largest, code);
    }
    return largest + 1;
  }

  /** Each cluster's number of cells that have subjects. */
  public int[] observedPeriods() {
    int[] observed = new int[clusters()];
    for (int cell = 0; cell < size.length; cell++) {
      observed[cluster[cell]] += Integer.signum(size[cell]);
    }
    return observed;
  }

  /** Each cell's first row in the table, and then the number of rows. */
  public int[] rowStarts() {
    int[] starts = new int[count() + 1];
    for (int cell = 0; cell < count(); cell++) {
      starts[cell + 1] = starts[cell] + size[cell];
    }
    return starts;
  }

  /** The sizes, as the weights that the fitters take. */
  public double[] weights() {
    double[] weights = new double[size.length];
    for (int cell = 0; cell < size.length; cell++) {
      weights[cell] = size[cell];
    }
    return weights;
  }

  /** The cluster of each cell outside group 0, and {@link GroupEffects#NONE} for the others. */
  public int[] treatedClusters() {
    int[] codes = new int[count()];
    for (int cell = 0; cell < codes.length; cell++) {
      codes[cell] = group[cell] > 0 ? cluster[cell] : GroupEffects.NONE;
    }
    return codes;
  }
}
