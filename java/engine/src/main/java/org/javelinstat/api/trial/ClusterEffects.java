package org.javelinstat.api.trial;

import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.trial.design.RandomEffects;

/** The random effects of a {@link ScheduledTrial}, as standard deviations on the link's scale. */
public final class ClusterEffects {
  private final RandomEffects sds;

  private ClusterEffects(RandomEffects sds) {
    this.sds = sds;
  }

  /** {@return cluster intercepts alone} */
  public static ClusterEffects ofIntercepts(double tau) {
    return new ClusterEffects(new RandomEffects(Range.NOT_NEGATIVE.check("tau", tau), 0, 0, 0, 0));
  }

  /**
   * {@return the effects that give a normal outcome these correlations (Hooper and others 2016)}
   *
   * @param sigma the residual standard deviation
   * @param icc the intracluster correlation within a period
   * @param cac the cluster autocorrelation
   * @param iac the individual autocorrelation
   */
  public static ClusterEffects ofCorrelations(double sigma, double icc, double cac, double iac) {
    return new ClusterEffects(
        RandomEffects.ofCorrelations(
            Range.POSITIVE.check("sigma", sigma),
            Range.BELOW_ONE.check("icc", icc),
            Range.UNIT.check("cac", cac),
            Range.BELOW_ONE.check("iac", iac)));
  }

  /** {@return these with cluster treatment effects, correlated {@code rho} with the intercepts} */
  public ClusterEffects withTreatment(double eta, double rho) {
    Range.NOT_NEGATIVE.check("eta", eta);
    Require.that(
        rho == 0 || (eta > 0 && sds.tau() > 0),
        "`rho` must be 0 unless both `tau` and `eta` are positive.");
    return new ClusterEffects(new RandomEffects(sds.tau(), eta, rho, sds.gamma(), sds.zeta()));
  }

  /** {@return these with cluster-by-period effects} */
  public ClusterEffects withPeriods(double gamma) {
    return new ClusterEffects(
        new RandomEffects(
            sds.tau(), sds.eta(), sds.rho(), Range.NOT_NEGATIVE.check("gamma", gamma), sds.zeta()));
  }

  /** {@return these with persons' effects, which make each cluster a closed cohort} */
  public ClusterEffects withPersons(double zeta) {
    return new ClusterEffects(
        new RandomEffects(
            sds.tau(), sds.eta(), sds.rho(), sds.gamma(), Range.NOT_NEGATIVE.check("zeta", zeta)));
  }

  RandomEffects sds() {
    return sds;
  }
}
