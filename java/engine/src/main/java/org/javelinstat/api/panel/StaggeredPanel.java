package org.javelinstat.api.panel;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.panel.Panel;
import org.javelinstat.panel.fit.FitOptions;
import org.javelinstat.panel.fit.Penalty;

/** A balanced panel in which treatment, once begun, lasts, and what is known of its sampling. */
public final class StaggeredPanel {
  /** The first treated period of a unit that is never treated. Some unit must have it. */
  public static final int NEVER = -1;

  private final Panel panel;
  private final OptionalDouble errorVariance;
  private final OptionalDouble unitVariance;
  private final List<Integer> counts;

  private StaggeredPanel(
      Panel panel,
      OptionalDouble errorVariance,
      OptionalDouble unitVariance,
      List<Integer> counts) {
    this.panel = panel;
    this.errorVariance = errorVariance;
    this.unitVariance = unitVariance;
    this.counts = counts;
  }

  static StaggeredPanel of(Panel panel) {
    return new StaggeredPanel(panel, OptionalDouble.empty(), OptionalDouble.empty(), List.of());
  }

  /**
   * {@return a panel without covariates, whose variances are estimated by REML}
   *
   * @param firstTreated each unit's first treated period, counted from 0 and at least 1, or {@link
   *     #NEVER}
   * @param response periods by units, so that time runs fastest
   */
  public static StaggeredPanel of(int[] firstTreated, double[] response) {
    int units = Require.atLeast("firstTreated.length", firstTreated.length, 2);
    int periods = Require.columns("response", response, units);
    int[] starts =
        Arrays.stream(firstTreated).filter(t -> t != NEVER).distinct().sorted().toArray();
    Require.that(
        starts.length > 0 && starts[0] > 0 && starts[starts.length - 1] < periods,
        "`firstTreated` must be NEVER or from 1 to " + (periods - 1) + ", and treat some unit.");
    int[] cohort =
        Arrays.stream(firstTreated)
            .map(t -> t == NEVER ? Panel.NEVER_TREATED : Arrays.binarySearch(starts, t))
            .toArray();
    return of(
        new Panel(
            units,
            periods,
            cohort,
            starts,
            new double[0],
            Range.FINITE.copy("response", response)));
  }

  /** {@return this panel with a matrix of units by covariates} */
  public StaggeredPanel withCovariates(double[] covariates) {
    Require.columns("covariates", covariates, panel.units());
    return new StaggeredPanel(
        new Panel(
            panel.units(),
            panel.periods(),
            panel.cohort(),
            panel.starts(),
            Range.FINITE.copy("covariates", covariates),
            panel.response()),
        errorVariance,
        unitVariance,
        counts);
  }

  /** {@return this panel with known variances of a row's noise and of the unit effects} */
  public StaggeredPanel withVariances(double error, double unit) {
    return new StaggeredPanel(
        panel,
        OptionalDouble.of(Range.POSITIVE.check("error", error)),
        OptionalDouble.of(Range.NOT_NEGATIVE.check("unit", unit)),
        counts);
  }

  /**
   * {@return this panel with the never treated and each cohort counted in an independent sample}
   */
  public StaggeredPanel withIndependentCounts(int... counts) {
    Require.length("counts", counts.length, panel.starts().length + 1);
    Require.total("counts", counts, 0);
    return new StaggeredPanel(
        panel, errorVariance, unitVariance, Arrays.stream(counts).boxed().toList());
  }

  /** {@return each unit's first treated period, or {@link #NEVER}} */
  public int[] firstTreated() {
    return Arrays.stream(panel.cohort())
        .map(r -> r == Panel.NEVER_TREATED ? NEVER : panel.starts()[r])
        .toArray();
  }

  /** {@return the responses, periods by units} */
  public double[] response() {
    return panel.response().clone();
  }

  /** {@return the covariates, units by covariates} */
  public double[] covariates() {
    return panel.covariates().clone();
  }

  Panel panel() {
    return panel;
  }

  FitOptions options(boolean ridge, boolean clustered, Penalty penalty) {
    return new FitOptions(errorVariance, unitVariance, counts, ridge, clustered, penalty);
  }
}
