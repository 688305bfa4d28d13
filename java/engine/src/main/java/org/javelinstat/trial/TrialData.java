package org.javelinstat.trial;

/**
 * One simulated data set. The summaries of an empty cell are 0.
 *
 * @param means each cell's mean response
 * @param squares each cell's sum of squared deviations from its mean; not to be read under {@link
 *     Detail#MEANS}
 * @param frequencies the counts by value; empty unless {@link Detail#FREQUENCIES} was asked for
 * @param rows every response in table order, or none if the rows were not asked for
 */
public record TrialData(double[] means, double[] squares, Frequencies frequencies, double[] rows) {
  /** The sum of squares within cells, pooled over the trial. */
  public double withinSumOfSquares() {
    double total = 0;
    for (double cell : squares) {
      total += cell;
    }
    return total;
  }
}
