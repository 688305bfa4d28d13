package org.javelinstat.panel.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.Vectors;

/** Lists the columns of an estimator's design, in the order of the panel's layout. */
final class Regressors {
  private final CohortMoments data;
  private final boolean fused;
  private final List<Regressor> columns = new ArrayList<>();
  private final double[] origins;

  /** In each group, the periods from one up to another. */
  private record Span(int[] from, int[] to) {}

  private Regressors(CohortMoments data, boolean fused) {
    this.data = data;
    this.fused = fused;
    origins = new double[data.covariates];
    for (int g = 0; g < data.groups; g++) {
      Vectors.addScaled((double) data.sizes[g] / data.units, data.covariateMeans[g], origins);
    }
  }

  /** With {@code centred}, products use covariates less their means, which keeps the span. */
  static Regressor[] of(CohortMoments data, Estimator estimator, boolean centred) {
    Regressors design = new Regressors(data, estimator == Estimator.FETWFE);
    List<Span> cohorts = design.cohorts();
    List<Span> periods = design.periods();
    design.addDummies(cohorts, false);
    design.addDummies(periods, false);
    design.addProducts(List.of(design.rectangle(0, data.groups, 0, data.periods)), true);
    if (estimator == Estimator.TWFE_COVS) {
      design.addDummies(design.treatedSpells(), true);
    } else {
      design.addProducts(cohorts, centred);
      design.addProducts(periods, centred);
      List<Span> cells = design.cells();
      design.addDummies(cells, true);
      design.addCellProducts(cells);
    }
    return design.columns.toArray(new Regressor[0]);
  }

  private List<Span> cohorts() {
    List<Span> spans = new ArrayList<>();
    for (int g = 1; g < data.groups; g++) {
      spans.add(rectangle(fused ? 1 : g, g + 1, 0, data.periods));
    }
    return spans;
  }

  private List<Span> periods() {
    List<Span> spans = new ArrayList<>();
    for (int t = 1; t < data.periods; t++) {
      spans.add(rectangle(0, data.groups, fused ? 1 : t, t + 1));
    }
    return spans;
  }

  private List<Span> treatedSpells() {
    List<Span> spans = new ArrayList<>();
    for (int g = 1; g < data.groups; g++) {
      spans.add(rectangle(g, g + 1, data.untreatedPeriods(g), data.periods));
    }
    return spans;
  }

  private List<Span> cells() {
    List<Span> spans = new ArrayList<>();
    for (int g = 1; g < data.groups; g++) {
      int start = data.untreatedPeriods(g);
      for (int t = start; t < data.periods; t++) {
        Span span = rectangle(g, g + 1, t, fused ? data.periods : t + 1);
        for (int later = g + 1; fused && t == start && later < data.groups; later++) {
          span.from[later] = data.untreatedPeriods(later);
          span.to[later] = data.periods;
        }
        spans.add(span);
      }
    }
    return spans;
  }

  private Span rectangle(int firstGroup, int endGroup, int from, int to) {
    Span span = new Span(new int[data.groups], new int[data.groups]);
    Arrays.fill(span.from, firstGroup, endGroup, from);
    Arrays.fill(span.to, firstGroup, endGroup, to);
    return span;
  }

  private void addDummies(List<Span> spans, boolean treatment) {
    double[] ones = Vectors.filled(data.groups, 1);
    for (Span span : spans) {
      columns.add(
          new Regressor(span.from, span.to, ones, Regressor.NONE, treatment, mean(span, ones), 0));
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
            new Regressor(span.from, span.to, levels, k, false, mean(span, levels), origin));
      }
    }
  }

  private void addCellProducts(List<Span> spans) {
    double[] zeros = new double[data.groups];
    for (Span span : spans) {
      for (int k = 0; k < data.covariates; k++) {
        columns.add(new Regressor(span.from, span.to, zeros, k, false, 0, 0));
      }
    }
  }

  private double mean(Span span, double[] levels) {
    double sum = 0;
    for (int g = 0; g < levels.length; g++) {
      sum += levels[g] * data.sizes[g] * (span.to[g] - span.from[g]);
    }
    return sum / data.rows();
  }
}
