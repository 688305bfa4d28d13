package org.javelinstat.forest;

import org.javelinstat.linalg.Vectors;

/** The response of a regression tree, which is its own label. A leaf keeps its mean. */
final class MeanResponse implements Response {
  private final double[] response;

  MeanResponse(double[] response) {
    this.response = response;
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public void summarise(int[] rows, int from, int to, double[] means, int at) {
    means[at] = mean(response, rows, from, to);
  }

  @Override
  public CutSearch newSearch(ForestOptions.Splitting splitting, int sampleSize) {
    return new Search(splitting, sampleSize);
  }

  static double mean(double[] values, int[] rows, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[rows[i]];
    }
    return sum / (to - from);
  }

  private final class Search extends CutSearch {
    private double[] y;

    Search(ForestOptions.Splitting splitting, int sampleSize) {
      super(splitting, sampleSize);
    }

    @Override
    void load(int[] rows) {
      y = Vectors.gather(response, rows);
    }

    @Override
    double label(int[] members, int from, int to) {
      double mean = mean(y, members, from, to);
      for (int i = from; i < to; i++) {
        labels[members[i]] = y[members[i]] - mean;
      }
      return mean * mean * (to - from);
    }

    @Override
    void admit(int[] members, int from, int to) {
      // Only the counts of rows matter.
    }
  }
}
