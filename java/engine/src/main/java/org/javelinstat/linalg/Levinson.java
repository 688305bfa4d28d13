package org.javelinstat.linalg;

/**
 * The Durbin-Levinson recursion, which links a stationary series' autocorrelations, its partial
 * autocorrelations and its autoregressive coefficients. Any partials within ±1 give a positive
 * definite Toeplitz matrix.
 */
public final class Levinson {
  private Levinson() {}

  /** Takes the coefficients that start at {@code x[at]} from order k to k + 1, in place. */
  public static void extend(double[] x, int at, int k, double partial) {
    double[] old = x.clone();
    for (int j = 0; j < k; j++) {
      x[at + j] -= partial * old[at + k - 1 - j];
    }
    x[at + k] = partial;
  }

  /** The autocorrelations at so many lags from 0, if the partials after these are zero. */
  public static double[] correlations(double[] partials, int lags) {
    double[] rho = new double[lags];
    rho[0] = 1;
    double[] phi = new double[partials.length];
    double innovation = 1;
    for (int lag = 1; lag < lags; lag++) {
      rho[lag] = predicted(phi, rho, lag);
      if (lag <= partials.length) {
        double partial = partials[lag - 1];
        rho[lag] += partial * innovation;
        innovation *= 1 - partial * partial;
        extend(phi, 0, lag - 1, partial);
      }
    }
    return rho;
  }

  /** The partials of autocorrelations that start at lag 0, each kept within ± a limit. */
  public static double[] partials(double[] rho, double limit) {
    double[] partials = new double[rho.length - 1];
    double[] phi = new double[partials.length];
    double innovation = 1;
    for (int lag = 1; lag < rho.length; lag++) {
      double partial = (rho[lag] - predicted(phi, rho, lag)) / innovation;
      partials[lag - 1] = Math.max(-limit, Math.min(limit, partial));
      innovation *= 1 - partials[lag - 1] * partials[lag - 1];
      extend(phi, 0, lag - 1, partials[lag - 1]);
    }
    return partials;
  }

  private static double predicted(double[] phi, double[] rho, int lag) {
    double sum = 0;
    for (int j = 0; j < Math.min(phi.length, lag - 1); j++) {
      sum += phi[j] * rho[lag - 1 - j];
    }
    return sum;
  }
}
