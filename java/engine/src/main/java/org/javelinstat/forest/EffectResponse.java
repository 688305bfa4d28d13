package org.javelinstat.forest;

import org.javelinstat.linalg.Vectors;

/**
 * The outcome y and treatment w of a causal tree. With both centred in a node and b the slope of y
 * on w there, a row's label is w (y - b w). A leaf keeps its means of y, w, yw and w^2.
 */
final class EffectResponse implements Response {
  static final int WIDTH = 4;

  /** A node whose treatment has a smaller sum of squares has no slope. */
  private static final double LEAST_SPREAD = 1e-10;

  /** A variance below this share of the mean square is rounding error. */
  private static final double LEAST_VARIANCE = 1e-12;

  private final double[] outcome;
  private final double[] treatment;

  EffectResponse(double[] outcome, double[] treatment) {
    this.outcome = outcome;
    this.treatment = treatment;
  }

  /** Returns (E[yw] - E[y] E[w]) / (E[w^2] - E[w]^2), or NaN if the treatment does not vary. */
  static double effect(double[] means, int at) {
    double variance = means[at + 3] - means[at + 1] * means[at + 1];
    double covariance = means[at + 2] - means[at] * means[at + 1];
    return variance > LEAST_VARIANCE * means[at + 3] ? covariance / variance : Double.NaN;
  }

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void summarise(int[] rows, int from, int to, double[] means, int at) {
    double sumY = 0;
    double sumW = 0;
    double products = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double y = outcome[rows[i]];
      double w = treatment[rows[i]];
      sumY += y;
      sumW += w;
      products += y * w;
      squares += w * w;
    }
    int count = to - from;
    means[at] = sumY / count;
    means[at + 1] = sumW / count;
    means[at + 2] = products / count;
    means[at + 3] = squares / count;
  }

  @Override
  public CutSearch newSearch(ForestOptions.Splitting splitting, int sampleSize) {
    return new Search(splitting, sampleSize);
  }

  private final class Search extends CutSearch {
    private final double[] centred;
    private double[] y;
    private double[] w;
    private double spread;

    Search(ForestOptions.Splitting splitting, int sampleSize) {
      super(splitting, sampleSize);
      centred = new double[sampleSize];
    }

    @Override
    void load(int[] rows) {
      y = Vectors.gather(outcome, rows);
      w = Vectors.gather(treatment, rows);
    }

    @Override
    boolean isLargeEnough(int size) {
      return splitting.stabilize() ? size / 4 >= splitting.nodeSize() : super.isLargeEnough(size);
    }

    @Override
    double label(int[] members, int from, int to) {
      double meanY = MeanResponse.mean(y, members, from, to);
      double meanW = MeanResponse.mean(w, members, from, to);
      double products = 0;
      double squares = 0;
      for (int i = from; i < to; i++) {
        int member = members[i];
        double deviation = w[member] - meanW;
        centred[member] = deviation;
        products += deviation * (y[member] - meanY);
        squares += deviation * deviation;
      }
      spread = squares;
      double slope = products / squares;
      for (int i = from; i < to; i++) {
        int member = members[i];
        labels[member] = centred[member] * (y[member] - meanY - slope * centred[member]);
      }
      return squares < LEAST_SPREAD ? Double.NaN : 0;
    }

    /** A child's counts and sum of squares only grow with it, so the admissible cuts are a run. */
    @Override
    void admit(int[] members, int from, int to) {
      if (splitting.stabilize()) {
        int size = to - from;
        fewestLeft = smallestChild(members, from, 1, size);
        mostLeft = size - smallestChild(members, to - 1, -1, size - fewestLeft);
        if (splitting.imbalancePenalty() > 0) {
          penalise(members, from, size);
        }
      }
    }

    /** The fewest rows from one end that make an admissible child, or more than the limit. */
    private int smallestChild(int[] members, int start, int step, int limit) {
      int needed = splitting.nodeSize();
      double leastSpread = splitting.alpha() * spread;
      int below = 0;
      double sum = 0;
      double squares = 0;
      int count = 1;
      for (int at = start; count <= limit; at += step, count++) {
        double value = centred[members[at]];
        below += (int) (Double.doubleToRawLongBits(value) >>> 63);
        sum += value;
        squares += value * value;
        if (((below - needed) | (count - below - needed)) >= 0
            && (squares - leastSpread) * count >= sum * sum) {
          break;
        }
      }
      return count;
    }

    private void penalise(int[] members, int from, int size) {
      double sum = 0;
      double squares = 0;
      for (int left = 1; left <= mostLeft; left++) {
        double value = centred[members[from + left - 1]];
        sum += value;
        squares += value * value;
        double leftSpread = squares - sum * sum / left;
        double rightSpread = spread - squares - sum * sum / (size - left);
        penalties[left] = splitting.imbalancePenalty() * (1 / leftSpread + 1 / rightSpread);
      }
    }
  }
}
