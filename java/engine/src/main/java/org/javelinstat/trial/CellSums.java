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

  void add(double[] values, int from, int to) {
    if (count == 0 && from < to) {
      origin = values[from];
    }
    double first = sum;
    double second = sumOfSquares;
    for (int i = from; i < to; i++) {
      double deviation = values[i] - origin;
      first += deviation;
      second += deviation * deviation;
    }
    sum = first;
    sumOfSquares = second;
    count += to - from;
  }

  /** Writes the summaries of a finished cell, and starts again. */
  void moveTo(TrialData data, int cell) {
    if (count > 0) {
      data.means()[cell] = origin + sum / count;
      data.squares()[cell] = Math.max(0, sumOfSquares - sum * sum / count);
    }
    sum = 0;
    sumOfSquares = 0;
    count = 0;
  }
}
