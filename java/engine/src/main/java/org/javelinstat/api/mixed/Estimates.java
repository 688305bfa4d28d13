package org.javelinstat.api.mixed;

import java.util.List;

/**
 * The estimates of one linear predictor.
 *
 * @param coefficients β, one for each column of X; NaN for a column aliased with earlier ones
 * @param covariance their covariance matrix
 * @param terms the random terms, in the predictor's order
 */
public record Estimates(double[] coefficients, double[] covariance, List<Effects> terms) {
  /**
   * The estimates of one random term.
   *
   * @param order the number of effects of one group
   * @param covariance the variance components: the covariance matrix of one group's effects
   * @param modes the conditional modes, group by group
   * @param modeCovariances each group's conditional covariance matrix, with the parameters taken as
   *     known; for a serial term, each effect's variance
   */
  public record Effects(int order, double[] covariance, double[] modes, double[] modeCovariances) {
    /** {@return the standard deviation of one of a group's effects} */
    public double standardDeviation(int effect) {
      return Math.sqrt(covariance[effect * (order + 1)]);
    }
  }

  /** {@return the standard error of one coefficient} */
  public double standardError(int coefficient) {
    return Math.sqrt(covariance[coefficient * (coefficients.length + 1)]);
  }
}
