package org.javelinstat.api.panel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.panel.PanelLayout;
import org.javelinstat.panel.effects.CellEffects;
import org.javelinstat.panel.effects.Effects;
import org.javelinstat.panel.fit.AverageEffects;
import org.javelinstat.panel.fit.PanelFit;

/** A fitted panel. Its treated cells run by cohort, in order of adoption, and then by period. */
public final class PanelResult {
  private final PanelFit fit;
  private final CellEffects cells;
  private final boolean byPeriod;

  PanelResult(PanelFit fit, PanelLayout layout, boolean byPeriod) {
    this.fit = fit;
    this.byPeriod = byPeriod;
    int[] cohort = new int[layout.cells()];
    for (int r = 0; r < layout.cohorts(); r++) {
      Arrays.fill(cohort, layout.firstCell(r), layout.firstCell(r + 1), r);
    }
    int[] eventTime = new int[cohort.length];
    Arrays.setAll(eventTime, cell -> cell - layout.firstCell(cohort[cell]));
    double[] covariance =
        fit.cellCovariance()
            .orElseGet(() -> Vectors.filled(cohort.length * cohort.length, Double.NaN));
    cells =
        new CellEffects(
            cohort,
            eventTime,
            fit.cellEffects(),
            covariance,
            Arrays.stream(fit.effects().counts()).asDoubleStream().toArray());
  }

  /** {@return the average effect on the treated, with an interval of level 1 - alpha} */
  public EffectFamily.Effect average(double alpha) {
    AverageEffects found = fit.effects();
    return new EffectFamily(
            new Effects(
                new double[] {found.overall()},
                new double[] {found.overallError()},
                Optional.empty()))
        .pointwise(alpha)
        .effects()
        .get(0);
  }

  /** {@return each cohort's mean effect} */
  public EffectFamily cohorts() {
    return new EffectFamily(cells.byCohort());
  }

  /** {@return the mean effect 0, 1, ... periods after adoption} */
  public EffectFamily eventStudy() {
    return new EffectFamily(cellsByPeriod().byEventTime(false));
  }

  /** {@return the event study with errors that hold however cohort shares and effects correlate} */
  public EffectFamily conservativeEventStudy() {
    return new EffectFamily(cellsByPeriod().byEventTime(true));
  }

  /** {@return the effect in each treated cell} */
  public EffectFamily cells() {
    return new EffectFamily(cellsByPeriod().byCell());
  }

  /** {@return the sums given by a matrix of weights, with a column for each treated cell} */
  public EffectFamily contrasts(int rows, double[] weights) {
    Require.length(
        "weights",
        weights.length,
        (long) Require.atLeast("rows", rows, 1) * cells.estimates().length);
    return new EffectFamily(cells.contrasts(Range.FINITE.copy("weights", weights), rows));
  }

  private CellEffects cellsByPeriod() {
    if (!byPeriod) {
      throw new IllegalStateException(
          "twfeCovs has no effects by period. Ask for cohorts(), or fit etwfe.");
    }
    return cells;
  }

  /** {@return the coefficients, in the order of R's {@code beta_hat}} */
  public double[] coefficients() {
    return fit.coefficients().clone();
  }

  /** {@return each cohort's share of the treated units} */
  public double[] cohortShares() {
    return fit.effects().shares().clone();
  }

  /** {@return the variance of a row's noise, as given or estimated} */
  public double errorVariance() {
    return fit.variances().error();
  }

  /** {@return the variance of the unit effects, as given or estimated} */
  public double unitVariance() {
    return fit.variances().unit();
  }

  /** {@return the λ that BIC chose, if the estimator has a penalty} */
  public OptionalDouble lambda() {
    return fit.path().stream().mapToDouble(path -> path.chosen().lambda()).findFirst();
  }

  /** {@return what R would raise as warnings} */
  public List<String> warnings() {
    return List.copyOf(fit.warnings());
  }
}
