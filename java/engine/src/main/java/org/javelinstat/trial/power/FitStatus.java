package org.javelinstat.trial.power;

import java.util.List;

/** How a fit ended. */
public enum FitStatus {
  /** At an optimum inside the parameter space. */
  REGULAR,
  /** At an optimum where one of several variances, or that of only some arms, is zero. */
  BOUNDARY,
  /** At an optimum where the one cluster variance of the whole trial is zero. */
  SINGULAR,
  /** With estimates, but before the search had settled. */
  UNSETTLED,
  /** With no test of the treatment. */
  FAILED;

  /** Whether the fit counts towards the power, by clusterPower's rule. */
  public boolean converged() {
    return this == REGULAR || this == BOUNDARY;
  }

  static FitStatus of(boolean settled) {
    return settled ? REGULAR : UNSETTLED;
  }

  static FitStatus of(boolean settled, boolean singular, List<RandomPart> parts) {
    if (!settled || !singular) {
      return of(settled);
    }
    return RandomPart.isOneIntercept(parts) ? SINGULAR : BOUNDARY;
  }
}
