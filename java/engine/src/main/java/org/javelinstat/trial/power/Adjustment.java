package org.javelinstat.trial.power;

/** The adjustments of several p-values that R's {@code p.adjust} offers. */
public enum Adjustment {
  NONE,
  BONFERRONI,
  /** Holm (1979). */
  HOLM,
  /** Hochberg (1988). */
  HOCHBERG,
  /** Hommel (1988). */
  HOMMEL,
  /** The false discovery rate of Benjamini and Hochberg (1995). */
  BH,
  /** The same under any dependence (Benjamini and Yekutieli 2001). */
  BY;

  /** The adjusted p-values. A NaN stays, and is not counted as a comparison. */
  public double[] apply(double[] p) {
    if (this == NONE || p.length == 1) {
      return p;
    }
    int[] order = new int[p.length];
    int n = 0;
    for (int i = 0; i < p.length; i++) {
      if (!Double.isNaN(p[i])) {
        int at = n++;
        for (; at > 0 && p[order[at - 1]] > p[i]; at--) {
          order[at] = order[at - 1];
        }
        order[at] = i;
      }
    }
    double[] sorted = new double[n];
    for (int i = 0; i < n; i++) {
      sorted[i] = p[order[i]];
    }
    double[] raised = this == HOMMEL ? closedSimes(sorted) : stepwise(sorted);
    double[] adjusted = p.clone();
    for (int i = 0; i < n; i++) {
      adjusted[order[i]] = Math.min(1, raised[i]);
    }
    return adjusted;
  }

  private double[] stepwise(double[] sorted) {
    int n = sorted.length;
    double[] raised = new double[n];
    for (int i = 0; i < n; i++) {
      raised[i] =
          Math.max(multiplier(i + 1, n) * sorted[i], this == HOLM && i > 0 ? raised[i - 1] : 0);
    }
    for (int i = n - 2; i >= 0; i--) {
      raised[i] = Math.min(raised[i], raised[i + 1]);
    }
    return raised;
  }

  private double multiplier(int rank, int n) {
    return switch (this) {
      case HOLM, HOCHBERG -> n - rank + 1;
      case BH -> (double) n / rank;
      case BY -> harmonic(n) * n / rank;
      default -> n;
    };
  }

  private static double harmonic(int n) {
    double sum = 0;
    for (int i = 1; i <= n; i++) {
      sum += 1.0 / i;
    }
    return sum;
  }

  /**
   * The largest Simes p-value of any set that holds the hypothesis. Among sets of one size, the
   * worst fills up with the largest p-values.
   */
  private static double[] closedSimes(double[] sorted) {
    int n = sorted.length;
    double[] raised = sorted.clone();
    for (int size = 2; size <= n; size++) {
      double rest = Double.POSITIVE_INFINITY;
      for (int rank = 2; rank <= size; rank++) {
        rest = Math.min(rest, size * sorted[n - size + rank - 1] / rank);
      }
      for (int i = 0; i < n; i++) {
        raised[i] = Math.max(raised[i], Math.min(rest, size * sorted[Math.min(i, n - size)]));
      }
    }
    return raised;
  }
}
