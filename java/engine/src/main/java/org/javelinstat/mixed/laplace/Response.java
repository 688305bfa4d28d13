package org.javelinstat.mixed.laplace;

import java.util.Arrays;
import org.javelinstat.family.Family;
import org.javelinstat.linalg.Vectors;

/**
 * The responses of a model's rows.
 *
 * @param rows the rows themselves
 * @param distinct the observations with equal ones merged, which is all that the normaliser of a
 *     constant dispersion needs
 */
public record Response(Rows rows, Rows distinct) {
  /** Counts up to this are merged by value. */
  private static final int LARGEST_TALLIED = 10_000;

  /**
   * Weighted observations.
   *
   * @param y the responses; with several trials, their mean
   * @param trials the trials behind each
   * @param weights the multipliers of the log densities
   */
  public record Rows(double[] y, double[] trials, double[] weights) {
    /** Checks that the lengths agree. */
    public Rows {
      if (trials.length != y.length || weights.length != y.length) {
        throw new IllegalArgumentException(
            "The response, its trials and its weights must have one length.");
      }
    }

    /** The weighted mean of all the trials. */
    double mean() {
      return Vectors.dot(weights, trials, y) / Vectors.dot(weights, trials);
    }
  }

  /** A response with a row for each observation. */
  public static Response ofRows(double[] y, double[] trials, double[] weights) {
    Rows rows = new Rows(y, trials, weights);
    double largest = 0;
    for (int i = 0; i < y.length; i++) {
      if (trials[i] != 1 || y[i] < 0 || y[i] > LARGEST_TALLIED || y[i] != Math.rint(y[i])) {
        return new Response(rows, rows);
      }
      largest = Math.max(largest, y[i]);
    }
    double[] frequencies = new double[(int) largest + 1];
    for (int i = 0; i < y.length; i++) {
      frequencies[(int) y[i]] += weights[i];
    }
    return new Response(rows, tally(frequencies));
  }

  /**
   * Counts summarised by cells that share their predictors. A count family's kernel is linear in
   * the response, so this gives exactly the fit to the observations.
   *
   * @param means each cell's mean
   * @param sizes each cell's number of observations
   * @param frequencies how often each count from 0 up occurs in all the cells together; it may be
   *     empty if the dispersion is not estimated, which only shifts the criterion
   */
  public static Response ofCountCells(double[] means, double[] sizes, double[] frequencies) {
    return new Response(
        new Rows(means, Vectors.filled(means.length, 1), sizes), tally(frequencies));
  }

  /**
   * Refuses a response of the wrong length, or with a value that neither the family nor any zero
   * inflation can give.
   */
  void check(int length, Family family, boolean inflated) {
    if (rows.y().length != length) {
      throw new IllegalArgumentException(
          "The response has " + rows.y().length + " values for " + length + " rows.");
    }
    for (int i = 0; i < length; i++) {
      double y = rows.y()[i];
      if (rows.weights()[i] > 0 && !family.supports(y) && !(inflated && y == 0)) {
        throw new IllegalArgumentException(
            "The response must be "
                + family.support().requirement()
                + ", but row "
                + (i + 1)
                + " is "
                + y
                + ".");
      }
    }
  }

  private static Rows tally(double[] frequencies) {
    double[] values = new double[frequencies.length];
    double[] weights = new double[frequencies.length];
    int count = 0;
    for (int value = 0; value < frequencies.length; value++) {
      if (frequencies[value] > 0) {
        values[count] = value;
        weights[count++] = frequencies[value];
      }
    }
    return new Rows(
        Arrays.copyOf(values, count), Vectors.filled(count, 1), Arrays.copyOf(weights, count));
  }
}
