package org.javelinstat.panel.fit;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How to fit a panel.
 *
 * @param errorVariance the variance of a row's own noise; by REML if empty
 * @param unitVariance the variance of the unit effects; by REML if empty
 * @param independentCounts the never treated and each cohort, counted in another sample; or empty
 * @param ridge whether to add a small ridge penalty
 * @param clustered whether standard errors are robust to any covariance within a unit
 * @param penalty the bridge penalty, of the estimators that have one
 */
public record FitOptions(
    OptionalDouble errorVariance,
    OptionalDouble unitVariance,
    List<Integer> independentCounts,
    boolean ridge,
    boolean clustered,
    Penalty penalty) {
  /** Checks the ranges. */
  public FitOptions {
    if (!(errorVariance.orElse(1) > 0 && unitVariance.orElse(0) >= 0)) {
      throw new IllegalArgumentException(
          "`sig_eps_sq` must be above 0, and `sig_eps_c_sq` no less than 0.");
    }
    independentCounts = List.copyOf(independentCounts);
  }
}
