package org.javelinstat.api.panel;

import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.panel.fit.Estimator;
import org.javelinstat.panel.fit.PanelFit;
import org.javelinstat.panel.fit.PanelFitter;
import org.javelinstat.panel.fit.Penalty;

/** The two-way fixed effects regressions of Wooldridge (2021) and Faletto (2025). */
public final class PanelEstimator {
  private final Estimator estimator;
  private final Penalty penalty;
  private final boolean ridge;
  private final boolean clustered;

  private PanelEstimator(Estimator estimator, Penalty penalty, boolean ridge, boolean clustered) {
    this.estimator = estimator;
    this.penalty = penalty;
    this.ridge = ridge;
    this.clustered = clustered;
  }

  private static PanelEstimator of(Estimator estimator) {
    return new PanelEstimator(estimator, Penalty.defaults(), false, false);
  }

  /** {@return the extended regression with a bridge penalty on differences of coefficients} */
  public static PanelEstimator fetwfe() {
    return of(Estimator.FETWFE);
  }

  /** {@return the extended regression with a bridge penalty on the coefficients} */
  public static PanelEstimator betwfe() {
    return of(Estimator.BETWFE);
  }

  /** {@return the extended regression by least squares} */
  public static PanelEstimator etwfe() {
    return of(Estimator.ETWFE);
  }

  /** {@return the regression with one effect for each cohort, biased if effects vary over time} */
  public static PanelEstimator twfeCovs() {
    return of(Estimator.TWFE_COVS);
  }

  /** {@return this penalised estimator with another penalty} */
  public PanelEstimator withPenalty(BridgePenalty penalty) {
    Require.that(estimator.penalised(), "Only fetwfe and betwfe take a `penalty`.");
    return new PanelEstimator(estimator, penalty.penalty(), ridge, clustered);
  }

  /** {@return this estimator with a small ridge penalty added} */
  public PanelEstimator withRidge() {
    return new PanelEstimator(estimator, penalty, true, clustered);
  }

  /** {@return this estimator with errors robust to any covariance within a unit} */
  public PanelEstimator withClusteredErrors() {
    return new PanelEstimator(estimator, penalty, ridge, true);
  }

  /** {@return the fit to a panel} */
  public PanelResult fit(StaggeredPanel panel) {
    Interrupts.check();
    PanelFit fit =
        new PanelFitter(panel.panel(), estimator, panel.options(ridge, clustered, penalty)).fit();
    return new PanelResult(fit, panel.panel().layout(), estimator != Estimator.TWFE_COVS);
  }
}
