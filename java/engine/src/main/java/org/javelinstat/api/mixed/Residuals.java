package org.javelinstat.api.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.residual.Arma;
import org.javelinstat.mixed.residual.Autoregressive;
import org.javelinstat.mixed.residual.ConstantPlusPower;
import org.javelinstat.mixed.residual.Correlation;
import org.javelinstat.mixed.residual.Exchangeable;
import org.javelinstat.mixed.residual.ExponentialDecay;
import org.javelinstat.mixed.residual.GeneralCorrelation;
import org.javelinstat.mixed.residual.Groups;
import org.javelinstat.mixed.residual.LogLinearSpread;
import org.javelinstat.mixed.residual.ResidualStructure;
import org.javelinstat.mixed.residual.Spatial;
import org.javelinstat.mixed.residual.Spread;

/**
 * The residual covariance σ² D C D of Pinheiro and Bates (2000, Mixed-Effects Models in S and
 * S-PLUS, chapter 5). A factory method chooses the correlation C, whose groups must lie within the
 * levels of every random term. Each {@code with} method multiplies the diagonal D by a factor.
 * Codes of strata start from zero, and each stratum has its own parameters.
 */
public final class Residuals {
  /** How a spatial correlation falls with distance. */
  public enum Decay {
    /** {@code corExp}. */
    EXPONENTIAL,
    /** {@code corGaus}. */
    GAUSSIAN,
    /** {@code corLin}. */
    LINEAR,
    /** {@code corRatio}. */
    RATIONAL,
    /** {@code corSpher}. */
    SPHERICAL
  }

  private record Factor(int rows, Spread spread, double held) {}

  private final int[] group;

  /** A correlation is a workspace, so each fit makes its own. Null for independence. */
  private final Function<Groups, Correlation> correlation;

  private final List<Factor> factors;

  /** NaN if it is estimated. */
  private final double sigma;

  private Residuals(
      int[] group, Function<Groups, Correlation> correlation, List<Factor> factors, double sigma) {
    this.group = group;
    this.correlation = correlation;
    this.factors = factors;
    this.sigma = sigma;
  }

  private static Residuals of(int[] group, Function<Groups, Correlation> correlation) {
    return new Residuals(Inputs.codes("group", group), correlation, List.of(), Double.NaN);
  }

  private static double[] occasions(int[] occasion, int rows) {
    return Arrays.stream(Inputs.atLeast(0, "occasion", occasion, rows))
        .mapToDouble(code -> code + 1.0)
        .toArray();
  }

  /** {@return uncorrelated residuals} */
  public static Residuals independent() {
    return new Residuals(new int[0], null, List.of(), Double.NaN);
  }

  /** {@return one correlation within groups: {@code corCompSymm}} */
  public static Residuals exchangeable(int[] group) {
    return of(group, Exchangeable::new);
  }

  /** {@return the correlation φ^lag: {@code corAR1}} */
  public static Residuals autoregressive(int[] group, int[] occasion) {
    double[] time = occasions(occasion, group.length);
    return of(group, groups -> new Autoregressive(groups, time));
  }

  /** {@return the correlation φ^|s − t| in continuous time: {@code corCAR1}} */
  public static Residuals continuousAutoregressive(int[] group, double[] time) {
    double[] copy = Inputs.finite("time", time, group.length);
    return of(group, groups -> new ExponentialDecay(groups, copy, false));
  }

  /** {@return an ARMA(p, q) process: {@code corARMA}} */
  public static Residuals arma(int[] group, int[] occasion, int p, int q) {
    Require.that(p >= 0 && q >= 0 && p + q > 0, "`p` and `q` must be 0 or more, and not both 0.");
    double[] time = occasions(occasion, group.length);
    return of(group, groups -> new Arma(groups, time, p, q));
  }

  /** {@return a correlation for each pair of occasions, coded from zero: {@code corSymm}} */
  public static Residuals unstructured(int[] group, int[] occasion) {
    double[] time = occasions(occasion, group.length);
    return of(group, groups -> new GeneralCorrelation(groups, time));
  }

  /** {@return a correlation that falls with the Euclidean distance of the rows of a matrix} */
  public static Residuals spatial(int[] group, double[] coordinates, Decay decay, boolean nugget) {
    Require.that(
        group.length > 0 && coordinates.length > 0, "`group` and `coordinates` must not be empty.");
    double[][] axes = Inputs.columns("coordinates", coordinates, group.length);
    Spatial.Shape shape = Spatial.Shape.valueOf(decay.name());
    return of(group, groups -> new Spatial(groups, axes, shape, Spatial.Metric.EUCLIDEAN, nugget));
  }

  /** {@return these with a standard deviation for each stratum: {@code varIdent}} */
  public Residuals withStrata(int[] stratum) {
    int[] codes = Inputs.codes("stratum", stratum);
    return with(
        new Factor(
            codes.length, LogLinearSpread.byStratum(codes, Inputs.levels(codes)), Double.NaN));
  }

  /** {@return these with the factor |v|^δ: {@code varPower}} */
  public Residuals withPower(int[] stratum, double[] v) {
    return with(stratum, v, Residuals::power, Double.NaN);
  }

  /** {@return these with the factor exp(δ v): {@code varExp}} */
  public Residuals withExponential(int[] stratum, double[] v) {
    return with(stratum, v, LogLinearSpread::exponential, Double.NaN);
  }

  /** {@return these with the factor c + |v|^δ: {@code varConstPower}} */
  public Residuals withConstantPlusPower(int[] stratum, double[] v) {
    return with(
        stratum,
        v,
        (codes, strata, x) -> new ConstantPlusPower(codes, strata, x, false),
        Double.NaN);
  }

  /** {@return these with variances proportional to |v|: {@code varFixed}} Its δ is held at 0.5. */
  public Residuals withKnownVariances(double[] v) {
    return with(new int[v.length], v, Residuals::power, 0.5);
  }

  /**
   * {@return these with σ held at a value, such as 1 for the known variances of a meta-analysis}
   */
  public Residuals withSigma(double sigma) {
    Require.that(sigma > 0 && Double.isFinite(sigma), "`sigma` must be a positive number.");
    return new Residuals(group, correlation, factors, sigma);
  }

  private static Spread power(int[] stratum, int strata, double[] v) {
    Require.that(
        Arrays.stream(v).allMatch(value -> value != 0),
        "`v` must not be zero, which would make a variance zero.");
    return LogLinearSpread.power(stratum, strata, v);
  }

  private interface Form {
    Spread of(int[] stratum, int strata, double[] v);
  }

  private Residuals with(int[] stratum, double[] v, Form form, double held) {
    int[] codes = Inputs.codes("stratum", stratum);
    return with(
        new Factor(
            codes.length,
            form.of(codes, Inputs.levels(codes), Inputs.finite("v", v, codes.length)),
            held));
  }

  private Residuals with(Factor factor) {
    List<Factor> all = new ArrayList<>(factors);
    all.add(factor);
    return new Residuals(group, correlation, List.copyOf(all), sigma);
  }

  boolean isPlain() {
    return correlation == null && factors.isEmpty() && Double.isNaN(sigma);
  }

  void check(Predictor predictor) {
    factors.forEach(factor -> Require.length("residuals", factor.rows(), predictor.rows));
    if (correlation != null) {
      Require.length("residuals", group.length, predictor.rows);
      for (int[] rows : Groups.of(group).rows()) {
        for (Term term : predictor.terms) {
          Require.that(
              Arrays.stream(rows).allMatch(row -> term.level[row] == term.level[rows[0]]),
              "Each group of `residuals` must lie within one level of every random term.");
        }
      }
    }
  }

  ResidualStructure engine() {
    Optional<Correlation> made =
        Optional.ofNullable(correlation).map(form -> form.apply(Groups.of(group)));
    int at = made.map(Correlation::count).orElse(0);
    int count = at + factors.stream().mapToInt(factor -> factor.spread().count()).sum();
    double[] values = Vectors.filled(count, Double.NaN);
    boolean[] held = new boolean[count];
    for (Factor factor : factors) {
      for (int end = at + factor.spread().count(); at < end; at++) {
        values[at] = factor.held();
        held[at] = !Double.isNaN(factor.held());
      }
    }
    return new ResidualStructure(
        made, factors.stream().map(Factor::spread).toList(), values, held, sigma);
  }
}
