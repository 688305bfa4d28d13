package org.javelinstat.policy;

/**
 * The Cram estimates and their variances (Jia, Imai and Li 2024, arXiv 2403.07031).
 *
 * <p>With u = Y D / e, v = Y (1 - D) / (1 - e), T batches and policies p_0, p_1, ..., batch j
 * contributes its means of g_j = (u - v) sum_{t&lt;j} (p_t - p_{t-1}) / (T - t) and of h_j = g_j +
 * (u p_0 + v (1 - p_0)) / T. Both depend only on earlier batches, so the variances of the terms
 * add, and each is estimated from all the rows still unseen.
 *
 * @param delta the final policy's value less the baseline's
 * @param deltaVariance the squared standard error of delta
 * @param value the final policy's value
 * @param valueVariance the squared standard error of the value
 */
public record CramEstimates(
    double delta, double deltaVariance, double value, double valueVariance) {

  /**
   * The estimates for a study, whose covariates are not read.
   *
   * @param policies the baseline, then the policy after each batch, each at every row
   * @param batches disjoint, non-empty sets of zero-based rows
   */
  public static CramEstimates of(Study study, double[][] policies, int[][] batches) {
    int last = batches.length;
    int[] rows = concatenate(batches);
    int n = rows.length;
    double[] contrast = new double[n];
    double[] share = new double[n];
    for (int k = 0; k < n; k++) {
      int i = rows[k];
      double u = study.outcome()[i] * study.treatment()[i] / study.propensity()[i];
      double v = study.outcome()[i] * (1 - study.treatment()[i]) / (1 - study.propensity()[i]);
      contrast[k] = u - v;
      share[k] = (v + (u - v) * policies[0][i]) / last;
    }
    double[] gain = new double[n];
    Sum delta = new Sum();
    Sum value = new Sum();
    int from = 0;
    for (int j = 0; j < last; j++) {
      if (j > 0) {
        addUpdate(policies[j], policies[j - 1], 1.0 / (last - j), rows, from, contrast, gain);
      }
      delta.add(gain, share, 0, from, batches[j].length);
      value.add(gain, share, 1, from, batches[j].length);
      from += batches[j].length;
    }
    return new CramEstimates(delta.estimate, delta.variance, value.estimate, value.variance);
  }

  private static void addUpdate(
      double[] now,
      double[] before,
      double weight,
      int[] rows,
      int from,
      double[] contrast,
      double[] gain) {
    for (int k = from; k < rows.length; k++) {
      gain[k] += weight * contrast[k] * (now[rows[k]] - before[rows[k]]);
    }
  }

  private static int[] concatenate(int[][] batches) {
    int n = 0;
    for (int[] batch : batches) {
      n += batch.length;
    }
    int[] rows = new int[n];
    int at = 0;
    for (int[] batch : batches) {
      System.arraycopy(batch, 0, rows, at, batch.length);
      at += batch.length;
    }
    return rows;
  }

  /** A sum of batch means, with its variance. */
  private static final class Sum {
    private double estimate;
    private double variance;

    /** Adds the term gain + weight share, of the batch that starts the unseen rows. */
    void add(double[] gain, double[] share, double weight, int from, int size) {
      int unseen = gain.length - from;
      double own = total(gain, share, weight, from, from + size);
      double mean = (own + total(gain, share, weight, from + size, gain.length)) / unseen;
      double squares = 0;
      for (int k = from; k < gain.length; k++) {
        double deviation = gain[k] + weight * share[k] - mean;
        squares += deviation * deviation;
      }
      estimate += own / size;
      variance += unseen > 1 ? squares / (unseen - 1) / size : 0;
    }

    private static double total(double[] gain, double[] share, double weight, int from, int to) {
      double sum = 0;
      for (int k = from; k < to; k++) {
        sum += gain[k] + weight * share[k];
      }
      return sum;
    }
  }
}
