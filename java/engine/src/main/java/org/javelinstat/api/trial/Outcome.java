package org.javelinstat.api.trial;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.family.Link;
import org.javelinstat.family.VarianceFunction;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.trial.Condition;
import org.javelinstat.trial.Outcome.Binary;
import org.javelinstat.trial.Outcome.Count;
import org.javelinstat.trial.Outcome.NegativeBinomial;
import org.javelinstat.trial.Outcome.Normal;
import org.javelinstat.trial.power.Analysis;
import org.javelinstat.trial.power.GeeAnalysis;

/**
 * What is measured on each subject. A response has the mean g⁻¹(g(m) + b), where m is its
 * condition's mean, b its cluster's normal effect and g the identity, logit or log link. Each
 * {@link Design} lists its conditions. A variance is given once, or once for each condition.
 */
public final class Outcome {
  enum Kind {
    GAUSSIAN,
    BINARY,
    POISSON,
    NEGATIVE_BINOMIAL
  }

  /** A variance worked out from a correlation may miss an equal one by rounding. */
  private static final double ROUNDING = 1e-12;

  private final Kind kind;
  private final double[] means;
  private final double[] within;
  private final double[] between;
  private final double size;

  private Outcome(Kind kind, double[] means, double[] within, double[] between, double size) {
    this.kind = kind;
    this.means = means;
    this.within = within;
    this.between = between;
    this.size = size;
  }

  private static Outcome of(Kind kind, double[] means) {
    Require.atLeast("means.length", means.length, 2);
    return new Outcome(kind, means, Vectors.filled(means.length, 1), new double[means.length], 1);
  }

  /** {@return normal responses with variance 1 within clusters and none between them} */
  public static Outcome gaussian(double... means) {
    return of(Kind.GAUSSIAN, Range.FINITE.copy("means", means));
  }

  /** {@return responses of 0 or 1} */
  public static Outcome binary(double... probabilities) {
    return of(Kind.BINARY, Range.OPEN_UNIT.copy("probabilities", probabilities));
  }

  /** {@return Poisson counts} */
  public static Outcome poisson(double... means) {
    return of(Kind.POISSON, Range.POSITIVE.copy("means", means));
  }

  /** {@return counts with variance m + m² / size, where the size is 1 until it is set} */
  public static Outcome negativeBinomial(double... means) {
    return of(Kind.NEGATIVE_BINOMIAL, Range.POSITIVE.copy("means", means));
  }

  /** {@return this normal outcome with these residual variances} */
  public Outcome withWithinVariance(double... variances) {
    Require.that(kind == Kind.GAUSSIAN, "Only a Gaussian outcome has a within-cluster variance.");
    return new Outcome(
        kind, means, Range.POSITIVE.recycle("variances", variances, means.length), between, size);
  }

  /** {@return this outcome with these variances of the cluster effects, on the link's scale} */
  public Outcome withBetweenVariance(double... variances) {
    return new Outcome(
        kind,
        means,
        within,
        Range.NOT_NEGATIVE.recycle("variances", variances, means.length),
        size);
  }

  /** {@return this negative binomial outcome with another size} */
  public Outcome withSize(double size) {
    Require.that(kind == Kind.NEGATIVE_BINOMIAL, "Only a negative binomial outcome has a `size`.");
    return new Outcome(kind, means, within, between, Range.POSITIVE.check("size", size));
  }

  Kind kind() {
    return kind;
  }

  boolean withinDiffers() {
    return differs(within);
  }

  boolean betweenDiffers() {
    return differs(between);
  }

  private static boolean differs(double[] variances) {
    DoubleSummaryStatistics range = Arrays.stream(variances).summaryStatistics();
    return range.getMax() - range.getMin() > ROUNDING * range.getMax();
  }

  List<Condition> conditions(int count) {
    Require.that(
        means.length == count,
        "`outcome` must have a mean for each of the design's "
            + count
            + " conditions, but has "
            + means.length
            + ".");
    return IntStream.range(0, count).mapToObj(this::condition).toList();
  }

  private Condition condition(int k) {
    return new Condition(
        switch (kind) {
          case GAUSSIAN -> new Normal(Math.sqrt(within[k]));
          case BINARY -> new Binary(Link.LOGIT);
          case POISSON -> new Count(Link.LOG);
          case NEGATIVE_BINOMIAL -> new NegativeBinomial(size);
        },
        means[k],
        between[k]);
  }

  Analysis gee() {
    return switch (kind) {
      case GAUSSIAN -> new GeeAnalysis(Link.IDENTITY, VarianceFunction.CONSTANT);
      case BINARY -> new GeeAnalysis(Link.LOGIT, VarianceFunction.BINOMIAL);
      case POISSON, NEGATIVE_BINOMIAL -> new GeeAnalysis(Link.LOG, VarianceFunction.POISSON);
    };
  }
}
