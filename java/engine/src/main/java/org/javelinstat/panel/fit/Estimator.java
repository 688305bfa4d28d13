package org.javelinstat.panel.fit;

/** The regressions of Wooldridge (2021) and Faletto (2025). */
public enum Estimator {
  /** The extended design, with a bridge penalty on differences between coefficients. */
  FETWFE,
  /** The extended design, with a bridge penalty on the coefficients. */
  BETWFE,
  /** The extended design, by least squares. */
  ETWFE,
  /** Cohorts, periods, covariates and one effect for each cohort, by least squares. */
  TWFE_COVS;

  /** Whether the fit follows a bridge path. */
  public boolean penalised() {
    return this == FETWFE || this == BETWFE;
  }
}
