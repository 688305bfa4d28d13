package org.javelinstat.panel.fit;

/**
 * The variances of a panel's noise.
 *
 * @param error of each row's own noise
 * @param unit of the effect that a unit's rows share
 */
public record Variances(double error, double unit) {
  /** Residuals below this share of the total sum of squares are rounding. */
  private static final double EXACT_FIT = 1e-14;

  /** Rho squared: whitening leaves rho times a unit's mean. */
  double betweenWeight(int periods) {
    return error / (error + periods * unit);
  }

  /** The given variances, and REML estimates under the extended design for the others. */
  static Variances of(CohortMoments data, FitOptions options) {
    if (options.errorVariance().isPresent() && options.unitVariance().isPresent()) {
      return new Variances(
          options.errorVariance().getAsDouble(), options.unitVariance().getAsDouble());
    }
    Variances reml = reml(data);
    return new Variances(
        options.errorVariance().orElse(reml.error), options.unitVariance().orElse(reml.unit));
  }

  /** The design's span is closed under unit means, so REML is an analysis of variance. */
  private static Variances reml(CohortMoments data) {
    double withinDegrees = data.units * (data.periods - 1.0);
    if (withinDegrees <= data.layout.columns()) {
      throw new IllegalArgumentException(
          "The panel has too few units to estimate its variances beside "
              + data.layout.columns()
              + " coefficients. Give `sig_eps_sq` and `sig_eps_c_sq`, or fewer `covs`.");
    }
    double betweenDegrees = data.units;
    double between = data.betweenSquares;
    double within = data.withinSquares;
    for (int g = 0; g < data.groups; g++) {
      Pool own = Pool.of(data, g);
      between -= own.explained(Helmert.contrast(0, data.periods));
      betweenDegrees -= own.rank();
      for (int j = data.untreatedPeriods(g); j < data.periods; j++) {
        within -= own.explained(Helmert.contrast(j, data.periods));
        withinDegrees -= own.rank();
      }
    }
    for (int j = 1; j < data.periods; j++) {
      Pool controls = Pool.untreated(data, j);
      within -= controls.explained(Helmert.contrast(j, data.periods));
      withinDegrees -= controls.rank();
    }
    if (!(within > EXACT_FIT * data.totalSquares(1))) {
      throw new IllegalArgumentException(
          "The model fits `response` exactly, so its variances cannot be estimated. Give"
              + " `sig_eps_sq` and `sig_eps_c_sq`.");
    }
    double error = within / withinDegrees;
    if (betweenDegrees > 0 && between / betweenDegrees > error) {
      return new Variances(error, (between / betweenDegrees - error) / data.periods);
    }
    return new Variances((Math.max(0, between) + within) / (betweenDegrees + withinDegrees), 0);
  }
}
