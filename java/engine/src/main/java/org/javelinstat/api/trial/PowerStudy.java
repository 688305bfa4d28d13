package org.javelinstat.api.trial;

import java.util.List;
import java.util.Objects;
import org.javelinstat.api.Run;
import org.javelinstat.check.Range;
import org.javelinstat.check.Require;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.NegativeBinomialFamily;
import org.javelinstat.family.PoissonFamily;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.power.Adjustment;
import org.javelinstat.trial.power.Analysis;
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

  private final Design design;
  private final Outcome outcome;
  private final Method method;
  private final Correction correction;
  private final double alpha;
  private final Trial trial;

  private PowerStudy(
      Design design, Outcome outcome, Method method, Correction correction, double alpha) {
    this.design = design;
    this.outcome = outcome;
    this.method = method;
    this.correction = correction;
    this.alpha = alpha;
    trial = design.trial(outcome);
  }

  /** {@return a study by mixed model at the 5% level, with Bonferroni's correction} */
  public static PowerStudy of(Design design, Outcome outcome) {
    return new PowerStudy(design, outcome, Method.MIXED_MODEL, Correction.BONFERRONI, 0.05);
  }

  /** {@return this study with another analysis} */
  public PowerStudy withMethod(Method method) {
    boolean counts =
        outcome.kind() == Outcome.Kind.POISSON || outcome.kind() == Outcome.Kind.NEGATIVE_BINOMIAL;
    Require.that(
        counts || method != Method.NEGATIVE_BINOMIAL_MIXED_MODEL,
        "`method` can be negative binomial only for counts.");
    return new PowerStudy(
        design, outcome, Objects.requireNonNull(method, "method"), correction, alpha);
  }

  /** {@return this study with another correction, which matters with three or more arms} */
  public PowerStudy withCorrection(Correction correction) {
    return new PowerStudy(
        design, outcome, method, Objects.requireNonNull(correction, "correction"), alpha);
  }

  /** {@return this study at another significance level} */
  public PowerStudy withAlpha(double alpha) {
    return new PowerStudy(
        design, outcome, method, correction, Range.OPEN_UNIT.check("alpha", alpha));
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
