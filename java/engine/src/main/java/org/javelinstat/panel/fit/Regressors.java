package org.javelinstat.panel.fit;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.panel.Span;

/** Lists the columns of an estimator's design, in the order of the panel's layout. */
final class Regressors {
  private final CohortMoments data;
  private final List<Regressor> columns = new ArrayList<>();
  private final double[] origins;

  private Regressors(CohortMoments data) {
    this.data = data;
    origins = new double[data.covariates];
    for (int g = 0; g < data.groups; g++) {
      Vectors.addScaled((double) data.sizes[g] / data.units, data.covariateMeans[g], origins);
    }
  }

  /** With {@code centred}, products use covariates less their means, which keeps the span. */
  static Regressor[] of(CohortMoments data, Estimator estimator, boolean centred) {
    Regressors design = new Regressors(data);
    boolean fused = estimator == Estimator.FETWFE;
    List<Span> cohorts = Span.cohorts(data.layout, fused);
    List<Span> periods = Span.periods(data.layout, fused);
    design.addDummies(cohorts, false);
    design.addDummies(periods, false);
    design.addProducts(List.of(Span.everywhere(data.layout)), true);
    if (estimator == Estimator.TWFE_COVS) {
      design.addDummies(Span.treatedSpells(data.layout), true);
    } else {
      design.addProducts(cohorts, centred);
      design.addProducts(periods, centred);
      List<Span> cells = Span.cells(data.layout, fused);
      design.addDummies(cells, true);
      design.addCellProducts(cells);
    }
    return design.columns.toArray(new Regressor[0]);
  }

  private void addDummies(List<Span> spans, boolean treatment) {
    double[] ones = Vectors.filled(data.groups, 1);
    for (Span span : spans) {
      columns.add(
          new Regressor(
              span.from(), span.to(), ones, Regressor.NONE, treatment, mean(span, ones), 0));
    }
  }

  private void addProducts(List<Span> spans, boolean centred) {
    for (Span span : spans) {
      for (int k = 0; k < data.covariates; k++) {
        double origin = centred ? origins[k] : 0;
        double[] levels = new double[data.groups];
        for (int g = 0; g < levels.length; g++) {
          levels[g] = data.covariateMeans[g][k] - origin;
        }
        columns.add(
            new Regressor(span.from(), span.to(), levels, k, false, mean(span, levels), origin));
      }
    }
  }

  private void addCellProducts(List<Span> spans) {
    double[] zeros = new double[data.groups];
    for (Span span : spans) {
      for (int k = 0; k < data.covariates; k++) {
        columns.add(new Regressor(span.from(), span.to(), zeros, k, false, 0, 0));
      }
    }
  }

  private double mean(Span span, double[] levels) {
    double sum = 0;
    for (int g = 0; g < levels.length; g++) {
      sum += levels[g] * data.sizes[g] * span.length(g);
    }
    return sum / data.rows();
  }
}
