package org.javelinstat.trial.design;

/**
 * The random effects of a longitudinal cluster trial, as standard deviations on the link's scale.
 *
 * @param tau of the cluster intercepts
 * @param eta of the clusters' treatment effects
 * @param rho the correlation of those two
 * @param gamma of the cluster-by-period effects
 * @param zeta of the persons' effects; a positive value makes each cluster a closed cohort
 */
public record RandomEffects(double tau, double eta, double rho, double gamma, double zeta) {
  /** Checks that such effects exist. */
  public RandomEffects {
    if (!(tau >= 0 && eta >= 0 && gamma >= 0 && zeta >= 0 && Math.abs(rho) <= 1)) {
      throw new IllegalArgumentException(
          "Standard deviations cannot be negative, and a correlation lies between -1 and 1.");
    }
  }

  /**
   * The effects that give a normal outcome these correlations (Hooper and others 2016): zeta^2 =
   * sigma^2 iac / (1 - iac), B = (sigma^2 + zeta^2) icc / (1 - icc), tau^2 = B cac and gamma^2 = B
   * (1 - cac).
   *
   * @param sigma the residual standard deviation
   * @param icc the within-period intracluster correlation
   * @param cac the cluster autocorrelation
   * @param iac the individual autocorrelation
   */
  public static RandomEffects ofCorrelations(double sigma, double icc, double cac, double iac) {
    double person = sigma * sigma * iac / (1 - iac);
    double between = (sigma * sigma + person) * icc / (1 - icc);
    return new RandomEffects(
        Math.sqrt(between * cac), 0, 0, Math.sqrt(between * (1 - cac)), Math.sqrt(person));
  }
}
