package org.javelinstat.api.panel;

import org.javelinstat.api.Run;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.panel.PanelLayout;
import org.javelinstat.panel.simulate.PanelSimulator;
import org.javelinstat.panel.simulate.TrueModel;
import org.javelinstat.random.RRandom;

/**
 * Draws panels from the model of Faletto (2025, arXiv 2312.05985), as {@code genCoefs} and {@code
 * simulateData} do. One cohort starts in each period from the second on.
 */
public final class PanelGenerator {
  private final PanelSimulator simulator;

  private PanelGenerator(
      TrueModel model, double error, double unit, PanelSimulator.Law law, boolean fullRank) {
    simulator = new PanelSimulator(model, error, unit, law, fullRank);
  }

  /** {@return a generator with zero coefficients, normal covariates and variances of 1} */
  public static PanelGenerator of(int cohorts, int periods, int covariates) {
    PanelLayout layout =
        TrueModel.consecutiveCohorts(
            Require.atLeast("cohorts", cohorts, 1),
            Require.atLeast("periods", periods, cohorts + 1),
            Require.atLeast("covariates", covariates, 0));
    return new PanelGenerator(
        new TrueModel(layout, new double[layout.columns()]),
        1,
        1,
        PanelSimulator.Law.GAUSSIAN,
        false);
  }

  /** {@return this generator with coefficients in the order of {@code genCoefs}' beta} */
  public PanelGenerator withCoefficients(double[] beta) {
    return new PanelGenerator(
        new TrueModel(simulator.model().layout(), Range.FINITE.copy("beta", beta)),
        simulator.errorVariance(),
        simulator.unitVariance(),
        simulator.law(),
        simulator.fullRank());
  }

  /**
   * {@return this generator with coefficients whose differences are ±size with chance density, else
   * 0}
   */
  public PanelGenerator withSparseCoefficients(double density, double size, Run run) {
    PanelLayout layout = simulator.model().layout();
    return withCoefficients(
        layout.multiply(
            TrueModel.drawTheta(
                layout, density, Range.FINITE.check("size", size), RRandom.seeded(run.seed()))));
  }

  /** {@return this generator with these variances of a row's noise and of the unit effects} */
  public PanelGenerator withVariances(double error, double unit) {
    return new PanelGenerator(
        simulator.model(),
        Range.POSITIVE.check("error", error),
        Range.NOT_NEGATIVE.check("unit", unit),
        simulator.law(),
        simulator.fullRank());
  }

  /** {@return this generator with uniform covariates} */
  public PanelGenerator withUniformCovariates() {
    return with(PanelSimulator.Law.UNIFORM, simulator.fullRank());
  }

  /** {@return this generator, giving each cohort more units than there are covariates} */
  public PanelGenerator withFullRank() {
    return with(simulator.law(), true);
  }

  private PanelGenerator with(PanelSimulator.Law law, boolean fullRank) {
    return new PanelGenerator(
        simulator.model(), simulator.errorVariance(), simulator.unitVariance(), law, fullRank);
  }

  /** {@return the true coefficients} */
  public double[] coefficients() {
    return simulator.model().beta().clone();
  }

  /** {@return each cohort's true mean effect} */
  public double[] cohortEffects() {
    return simulator.model().cohortEffects();
  }

  /** {@return the true average effect on the treated} */
  public double averageEffect() {
    return simulator.model().averageEffect();
  }

  /** {@return a panel that knows its variances and independent counts, as R's simulated ones do} */
  public StaggeredPanel draw(int units, Run run) {
    Interrupts.check();
    PanelSimulator.Draw drawn =
        simulator.draw(Require.atLeast("units", units, 1), RRandom.seeded(run.seed()));
    return StaggeredPanel.of(drawn.panel())
        .withVariances(simulator.errorVariance(), simulator.unitVariance())
        .withIndependentCounts(drawn.independentCounts());
  }
}
