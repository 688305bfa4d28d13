package org.javelinstat.trial.power;

/**
 * The profiled likelihood of two error strata, within and between K clusters, in the ratio ρ of
 * their variances. Column j has the share b of its unit length between clusters, where its product
 * with the least-squares residual is c. With D = 1 − (1 − ρ) b, and W and B for the residual's
 * squares in the strata, the criterion is
 *
 * <pre>
 * F = d log R − K log ρ + Σ log D,   where R = W + ρ B − (1 − ρ)² Σ c² / D.
 * </pre>
 *
 * <p>d is the number of responses less that of the columns. Maximum likelihood counts all the
 * responses, and drops Σ log D.
 */
final class Strata {
  /** The decrease in F still promised at the root. */
  private static final double TOLERANCE = 1e-16;

  private static final int MOST_STEPS = 30;

  /** A step that changes ρ by less than this share is Newton's. */
  private static final double NEAR = 0.1;

  /** Below this ρ, rounding in b and W would show. */
  private static final double LEAST_RATIO = 1e-5;

  /** With fewer degrees of freedom than this between clusters, F is all but flat. */
  private static final double LEAST_DEGREES = 0.5;

  /** A share this close to 0 or 1 is that, but for rounding. */
  private static final double ROUNDING = 1e-12;

  /** Each column's c, to be set before {@link #solve}. */
  final double[] products;

  private final double[] shares;
  private final double clusters;
  private final double degrees;
  private final boolean reml;

  /**
   * F can have a rival minimum at ρ = 1 only if some column lies in both strata. The root must then
   * be a standard error away from there.
   */
  private final double largestRatio;

  // ρ, and at that value R, R', F'' and the degrees of freedom between clusters.
  private double ratio;
  private double squares;
  private double slope;
  private double curvature;
  private double betweenDegrees;

  Strata(double[] shares, int clusters, double responses, boolean reml) {
    this.shares = shares;
    this.clusters = clusters;
    this.reml = reml;
    products = new double[shares.length];
    degrees = responses - (reml ? shares.length : 0);
    boolean split = false;
    for (double share : shares) {
      split |= share * (1 - share) > ROUNDING;
    }
    largestRatio = 1 - (split ? Math.sqrt(2.0 / clusters) : ShortCut.LEAST_SHARE);
  }

  /**
   * Finds ρ, first as the ratio of the strata's mean squares and then by Newton's method. Returns
   * whether that gave a minimum well inside the range.
   */
  boolean solve(double within, double between) {
    ratio = within / (degrees - clusters) / (between / clusters);
    ratio = ratio > largestRatio ? largestRatio : ratio;
    for (int steps = 0; steps < MOST_STEPS && ratio > LEAST_RATIO && ratio < 1; steps++) {
      evaluate(within, between);
      double gradient = degrees * slope / squares - betweenDegrees / ratio;
      if (gradient * gradient < TOLERANCE * curvature) {
        return ratio < largestRatio && betweenDegrees > LEAST_DEGREES;
      }
      double next = (squares / slope - ratio) * betweenDegrees / (degrees - betweenDegrees);
      boolean near = Math.abs(next - ratio) < NEAR * ratio && curvature > 0;
      ratio = near ? ratio - gradient / curvature : next;
    }
    return false;
  }

  private void evaluate(double within, double between) {
    double rest = 1 - ratio;
    double bend = 0;
    double explained = 0;
    double explainedSquares = 0;
    squares = within + ratio * between;
    slope = between;
    for (int j = 0; j < shares.length; j++) {
      double inverse = 1 / information(j);
      double term = products[j] * products[j] * inverse;
      squares -= rest * rest * term;
      slope += rest * term * (1 + inverse);
      bend -= 2 * term * inverse * inverse;
      double share = reml ? shares[j] * inverse : 0;
      explained += share;
      explainedSquares += share * share;
    }
    betweenDegrees = clusters - ratio * explained;
    curvature =
        degrees * (bend - slope * slope / squares) / squares
            + clusters / (ratio * ratio)
            - explainedSquares;
  }

  private double information(int column) {
    return 1 - (1 - ratio) * shares[column];
  }

  double ratio() {
    return ratio;
  }

  double residualVariance() {
    return squares / degrees;
  }

  /** Turns the least-squares coefficients into the generalised ones. */
  void adjust(double[] coefficients) {
    for (int j = 0; j < shares.length; j++) {
      coefficients[j] -= (1 - ratio) * products[j] / information(j);
    }
  }

  /** The coefficients' covariance, a diagonal matrix. */
  double[] covariance() {
    int p = shares.length;
    double[] covariance = new double[p * p];
    for (int j = 0; j < p; j++) {
      covariance[j + j * p] = residualVariance() / information(j);
    }
    return covariance;
  }

  /** How that estimate varies with the errors of ρ and of σ, as Satterthwaite's tests need. */
  double[][] spreads() {
    int p = shares.length;
    double[][] spreads = {covariance(), covariance()};
    for (int j = 0; j < p; j++) {
      double logSlope = slope / squares - shares[j] / information(j);
      spreads[0][j + j * p] *= logSlope * Math.sqrt(2 / curvature);
      spreads[1][j + j * p] *= Math.sqrt(2 / degrees);
    }
    return spreads;
  }
}
