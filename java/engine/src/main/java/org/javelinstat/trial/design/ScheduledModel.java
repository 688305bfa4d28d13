package org.javelinstat.trial.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.CorrelatedEffects;
import org.javelinstat.trial.Draw;
import org.javelinstat.trial.GroupEffects;
import org.javelinstat.trial.Outcome;
import org.javelinstat.trial.PersonEffects;
import org.javelinstat.trial.Responses;
import org.javelinstat.trial.Trial;

/**
 * The data model of swCRTdesign. Person p of cluster i in period j has the linear predictor
 *
 * <pre>baseline[j] + sum over k of effects[k] E[k][ij] + a[i] + t[ij] r[i] + g[ij] + u[p]</pre>
 *
 * <p>where t marks the treated cells and E holds the schedule's level or exposure columns.
 *
 * @param outcome the distribution of a response
 * @param baseline each period's linear predictor under control
 * @param effects one for each treatment level or, with a single level, for each exposure time
 * @param random the spread of a, r, g and u
 */
public record ScheduledModel(
    Outcome outcome, double[] baseline, double[] effects, RandomEffects random) {

  /** The trial that follows a schedule under this model. */
  public Trial trial(Schedule schedule) {
    Cells cells = schedule.cells();
    return new Trial(
        cells,
        predictor(schedule),
        Collections.nCopies(cells.count(), outcome),
        draws(cells, schedule.clusters()));
  }

  /** The fixed part of each cell's linear predictor. */
  public double[] predictor(Schedule schedule) {
    int levels = schedule.levels().length;
    double[][] columns =
        levels == 1 && effects.length > 1 ? schedule.exposureColumns() : schedule.levelColumns();
    if (columns.length != effects.length || baseline.length != schedule.periods()) {
      throw new IllegalArgumentException(
          "The model needs a baseline for each period, and an effect for each level or exposure time.");
    }
    double[] predictor = new double[schedule.treatment().length];
    for (int cell = 0; cell < predictor.length; cell++) {
      predictor[cell] = baseline[cell % baseline.length];
      for (int k = 0; k < effects.length; k++) {
        predictor[cell] += effects[k] * columns[k][cell];
      }
    }
    return predictor;
  }

  private List<Draw> draws(Cells cells, int clusters) {
    List<Draw> draws = new ArrayList<>();
    if (random.tau() > 0 && random.eta() > 0) {
      draws.add(new CorrelatedEffects(random.tau(), random.eta(), random.rho()));
    } else {
      draws.add(GroupEffects.added(cells.cluster(), clusters, random.tau()));
      draws.add(GroupEffects.added(cells.treatedClusters(), clusters, random.eta()));
    }
    // The cell effects are drawn period by period, unlike the rows.
    int[] byPeriod = new int[cells.count()];
    for (int cell = 0; cell < cells.count(); cell++) {
      byPeriod[cell] = cells.period()[cell] * clusters + cells.cluster()[cell];
    }
    draws.add(GroupEffects.added(byPeriod, cells.count(), random.gamma()));
    if (random.zeta() > 0) {
      draws.add(PersonEffects.of(cells, random.zeta()));
    }
    draws.add(new Responses(Vectors.range(0, cells.count())));
    return draws;
  }
}
