package org.javelinstat.trial.power;

import java.util.Arrays;
import java.util.function.Function;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.Detail;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * Refers a mixed model's Wald tests to t and F on between-within degrees of freedom (Schluchter and
 * Elashoff 1990), with cluster-periods as the units. Effects that are constant in every cluster get
 * the clusters less their own number. The others get the cluster-periods less the clusters and
 * their own number.
 *
 * @param wald an analysis whose overall test is Wald's chi-squared
 */
record BetweenWithinAnalysis(Analysis wald) implements Analysis {
  @Override
  public Function<TrialData, Estimates> fitter(FixedEffects model) {
    Function<TrialData, Estimates> fitter = wald.fitter(model);
    double[] degrees = degrees(model);
    return data -> {
      Estimates found = fitter.apply(data);
      return new Estimates(
          j -> found.coefficient().apply(j).on(degrees[j]),
          () -> found.overall().get().on(degrees[model.tested()[0]]),
          found.deviations(),
          found.status());
    };
  }

  private static double[] degrees(FixedEffects model) {
    Cells cells = model.cells();
    boolean[] varies = new boolean[model.columns().length];
    int within = 0;
    for (int j = 0; j < varies.length; j++) {
      varies[j] = variesInACluster(cells, model.columns()[j]);
      within += varies[j] ? 1 : 0;
    }
    double[] degrees = new double[varies.length];
    for (int j = 0; j < varies.length; j++) {
      degrees[j] =
          varies[j]
              ? cells.count() - cells.clusters() - within
              : cells.clusters() - (varies.length - within);
    }
    return degrees;
  }

  private static boolean variesInACluster(Cells cells, double[] column) {
    double[] seen = new double[cells.clusters()];
    Arrays.fill(seen, Double.NaN);
    for (int cell = 0; cell < column.length; cell++) {
      int cluster = cells.cluster()[cell];
      if (!Double.isNaN(seen[cluster]) && seen[cluster] != column[cell]) {
        return true;
      }
      seen[cluster] = column[cell];
    }
    return false;
  }

  @Override
  public Detail detail() {
    return wald.detail();
  }

  @Override
  public boolean needsRows() {
    return wald.needsRows();
  }
}
