package org.javelinstat.mixed.residual;

/**
 * The empirical autocorrelation of residuals within groups, at lags 0, 1, … (Pinheiro and Bates
 * 2000, section 5.3.1): the mean product of the pairs so many rows apart, over the mean square.
 *
 * @param pairs how many pairs each lag has
 */
public record Autocorrelation(double[] correlations, double[] pairs) {
  public static Autocorrelation of(Groups groups, double[] residuals, int largestLag) {
    double[] sums = new double[largestLag + 1];
    double[] pairs = new double[largestLag + 1];
    for (int[] rows : groups.rows()) {
      for (int lag = 0; lag <= largestLag && lag < rows.length; lag++) {
        pairs[lag] += rows.length - lag;
        for (int k = lag; k < rows.length; k++) {
          sums[lag] += residuals[rows[k - lag]] * residuals[rows[k]];
        }
      }
    }
    double meanSquare = sums[0] / pairs[0];
    for (int lag = 0; lag <= largestLag; lag++) {
      sums[lag] = sums[lag] / pairs[lag] / meanSquare;
    }
    return new Autocorrelation(sums, pairs);
  }
}
