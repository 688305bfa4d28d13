package org.javelinstat.api.trial;

import java.util.List;

/**
 * What a simulated study found.
 *
 * @param overall the power of the one effect's test, or of the joint test of several
 * @param byEffect the power for each effect, by its adjusted p-value
 * @param replicates the analysis of each data set
 */
public record PowerResult(Power overall, List<Power> byEffect, List<Replicate> replicates) {
  /**
   * A share of rejections with its exact 95% interval (Clopper and Pearson 1934).
   *
   * @param estimate the share; NaN if no fit converged
   * @param lower its lower limit
   * @param upper its upper limit
   * @param converged the number of fits that count
   */
  public record Power(double estimate, double lower, double upper, int converged) {}

  /**
   * The analysis of one data set.
   *
   * @param effects the test of each treatment effect
   * @param pValue the p-value behind the overall power
   * @param converged whether the fit counts; a singular one does not
   */
  public record Replicate(List<Effect> effects, double pValue, boolean converged) {}

  /**
   * A two-sided test, all NaN if the fit failed.
   *
   * @param estimate the effect on the link's scale
   * @param standardError its standard error
   * @param statistic t, z or, for GEE, z squared
   * @param pValue the p-value, adjusted if there are several effects
   */
  public record Effect(double estimate, double standardError, double statistic, double pValue) {}
}
