package org.javelinstat.api.trial;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.javelinstat.api.Run;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.NegativeBinomialFamily;
import org.javelinstat.family.PoissonFamily;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.power.Adjustment;
import org.javelinstat.trial.power.Analysis;
import org.javelinstat.trial.power.GlmmAnalysis;
import org.javelinstat.trial.power.RandomPart;
import org.javelinstat.trial.power.RemlAnalysis;
import org.javelinstat.trial.power.Reporting;

/**
 * Estimates power by drawing a trial many times and analysing each data set (Kleinman and Huang
 * 2017, PLoS ONE 12). Unlike R's functions, a study never stops early for low power or poor fits.
 */
public final class PowerStudy {
  /** How a data set is analysed. */
  public enum Method {
    /** The design's mixed model. Counts are taken as Poisson, however they were drawn. */
    MIXED_MODEL,
    /** A negative binomial mixed model, for counts. */
    NEGATIVE_BINOMIAL_MIXED_MODEL,
    /** Estimating equations with an exchangeable working correlation and robust errors. */
    GEE
  }

  /** How the p-values of several arms are adjusted, as by R's {@code p.adjust}. */
  public enum Correction {
    /** Not at all. */
    NONE,
    /** Bonferroni's. */
    BONFERRONI,
    /** Holm (1979). */
    HOLM,
    /** Hochberg (1988). */
    HOCHBERG,
    /** Hommel (1988). */
    HOMMEL,
    /** Benjamini and Hochberg (1995). */
    BH,
    /** Benjamini and Yekutieli (2001). */
    BY
  }

  /** How the tests allow for few clusters. Every correction fits a normal mixed model by REML. */
  public enum SmallSample {
    /** The design's usual test. */
    NONE,
    /** Satterthwaite's t and F, for a normal mixed model with one residual variance. */
    SATTERTHWAITE,
    /** The covariance, t and F of Kenward and Roger (1997), for the same models. */
    KENWARD_ROGER,
    /** For any mixed model: t and F on the clusters, or cluster-periods, that the effects leave. */
    BETWEEN_WITHIN,
    /** For GEE: Kauermann and Carroll (2001), with t and F on clusters less fixed effects. */
    KAUERMANN_CARROLL,
    /** For GEE: Mancl and DeRouen (2001), with the same t and F. */
    MANCL_DEROUEN,
    /** For GEE: Fay and Graubard (2001), with their bound of 0.75 and the same t and F. */
    FAY_GRAUBARD
  }

  private final Design design;
  private final Outcome outcome;
  private final Method method;
  private final Correction correction;
  private final double alpha;
  private final SmallSample smallSample;
  private final boolean clusterPeriod;
  private final Trial trial;

  private PowerStudy(
      Design design,
      Outcome outcome,
      Method method,
      Correction correction,
      double alpha,
      SmallSample smallSample,
      boolean clusterPeriod) {
    this.design = design;
    this.outcome = outcome;
    this.method = method;
    this.correction = correction;
    this.alpha = alpha;
    this.smallSample = smallSample;
    this.clusterPeriod = clusterPeriod;
    trial = design.trial(outcome);
  }

  /** {@return a study by mixed model at the 5% level, with Bonferroni's correction} */
  public static PowerStudy of(Design design, Outcome outcome) {
    return new PowerStudy(
        design, outcome, Method.MIXED_MODEL, Correction.BONFERRONI, 0.05, SmallSample.NONE, false);
  }

  /** {@return this study with another analysis} */
  public PowerStudy withMethod(Method method) {
    boolean counts =
        outcome.kind() == Outcome.Kind.POISSON || outcome.kind() == Outcome.Kind.NEGATIVE_BINOMIAL;
    Require.that(
        counts || method != Method.NEGATIVE_BINOMIAL_MIXED_MODEL,
        "`method` can be negative binomial only for counts.");
    return new PowerStudy(
        design,
        outcome,
        Objects.requireNonNull(method, "method"),
        correction,
        alpha,
        smallSample,
        clusterPeriod);
  }

  /** {@return this study with another correction, which matters with three or more arms} */
  public PowerStudy withCorrection(Correction correction) {
    return new PowerStudy(
        design,
        outcome,
        method,
        Objects.requireNonNull(correction, "correction"),
        alpha,
        smallSample,
        clusterPeriod);
  }

  /** {@return this study at another significance level} */
  public PowerStudy withAlpha(double alpha) {
    return new PowerStudy(
        design,
        outcome,
        method,
        correction,
        Range.OPEN_UNIT.check("alpha", alpha),
        smallSample,
        clusterPeriod);
  }

  /** {@return this study with corrected tests} {@link #simulate} refuses one of another method. */
  public PowerStudy withSmallSample(SmallSample smallSample) {
    return new PowerStudy(
        design,
        outcome,
        method,
        correction,
        alpha,
        Objects.requireNonNull(smallSample, "smallSample"),
        clusterPeriod);
  }

  /**
   * {@return this study with a random effect for each cluster-period in its mixed model} A fit with
   * a variance of 0 then counts as converged.
   */
  public PowerStudy withClusterPeriod() {
    Require.that(
        trial.cells().periods() > 1,
        "A cluster-period effect needs several periods. With few clusters, use withSmallSample.");
    return new PowerStudy(design, outcome, method, correction, alpha, smallSample, true);
  }

  /** {@return the first data set that {@link #simulate} analyses in this run} */
  public TrialData draw(Run run) {
    return Studies.draw(trial, run);
  }

  /** {@return the power over so many data sets} */
  public PowerResult simulate(int replicates, Run run) {
    Reporting reporting =
        new Reporting(Adjustment.valueOf(correction.name()), false, false, List.of());
    return Studies.simulate(
        org.javelinstat.trial.power.PowerStudy.of(trial, design.fixedEffects(), analysis())
            .withAlpha(alpha)
            .withReporting(reporting)
            .withRedraws(design.redraws(outcome)),
        replicates,
        run);
  }

  private Analysis analysis() {
    return org.javelinstat.trial.power.SmallSample.valueOf(smallSample.name())
        .correct(clusterPeriod ? withPeriods(usualAnalysis()) : usualAnalysis());
  }

  private Analysis withPeriods(Analysis usual) {
    Require.that(
        Arrays.stream(trial.cells().size()).anyMatch(size -> size > 1)
            || (usual instanceof GlmmAnalysis counts && counts.family() instanceof PoissonFamily),
        "A cluster-period effect needs at least 2 `subjects` in some cell.");
    if (usual instanceof RemlAnalysis linear) {
      return new RemlAnalysis(RandomPart.CLUSTER_AND_PERIOD, linear.degreesOfFreedom());
    }
    if (usual instanceof GlmmAnalysis glmm) {
      return new GlmmAnalysis(RandomPart.CLUSTER_AND_PERIOD, glmm.family(), glmm.link());
    }
    throw new IllegalArgumentException("A cluster-period effect needs a mixed model as `method`.");
  }

  private Analysis usualAnalysis() {
    return switch (method) {
      case GEE -> outcome.gee();
      case NEGATIVE_BINOMIAL_MIXED_MODEL -> design.generalisedModel(new NegativeBinomialFamily());
      case MIXED_MODEL ->
          switch (outcome.kind()) {
            case GAUSSIAN -> design.linearModel(outcome);
            case BINARY -> design.generalisedModel(new BinomialFamily());
            case POISSON, NEGATIVE_BINOMIAL -> design.generalisedModel(new PoissonFamily());
          };
    };
  }
}
