package org.javelinstat.trial;

/**
 * Adds up the responses of one cell. They are measured from the first of them, so that a large mean
 * costs the sum of squares no digits (Chan, Golub and LeVeque 1983).
 */
final class CellSums {
  private double origin;
  private double sum;
  private double sumOfSquares;
  private int count;

  /** Adds the responses {@code mean + sd * values[i]}. */
  void add(double[] values, int from, int to, double mean, double sd) {
    if (count == 0 && from < to) {
      origin = mean + sd * values[from];
    }
    double first = sum;
    double second = sumOfSquares;
    for (int i = from; i < to; i++) {
      double deviation = mean + sd * values[i] - origin;
      first += deviation;
      second += deviation * deviation;
    }
    sum = first;
    sumOfSquares = second;
    count += to - from;
  }

  /** Adds responses of which only the total is known. Their squares are right if all are 0 or 1. */
  void addTotal(double total, int subjects) {
    sum += total;
    sumOfSquares += total;
    count += subjects;
  }

  /** Writes the summaries of a finished cell, and starts again. */
  void moveTo(double[] means, double[] squares, int cell) {
    if (count > 0) {
      // Whole numbers are rounded only by the division, so totals and rows give the same bits.
      means[cell] =
          origin == Math.rint(origin) ? (origin * count + sum) / count : origin + sum / count;
      squares[cell] = Math.max(0, (count * sumOfSquares - sum * sum) / count);
    }
    origin = 0;
    sum = 0;
    sumOfSquares = 0;
    count = 0;
  }
}
