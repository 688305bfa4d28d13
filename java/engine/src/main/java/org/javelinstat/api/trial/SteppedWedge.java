package org.javelinstat.api.trial;

import java.util.List;
import org.javelinstat.arguments.Require;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.Condition;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.power.Analysis;
import org.javelinstat.trial.power.RemlAnalysis;

/**
 * The cross-sectional stepped wedge of Hussey and Hughes (2007), as in {@code cps.sw.*}. Clusters
 * start under control and cross in waves. The conditions are control and treatment. The mixed model
 * has period effects and a cluster intercept, and a z test.
 */
public final class SteppedWedge extends Design {
  private final org.javelinstat.trial.design.SteppedWedge layout;

  private SteppedWedge(int[] waves, int[] sizes) {
    layout = new org.javelinstat.trial.design.SteppedWedge(waves, sizes);
  }

  /** {@return a design with so many clusters crossing at each step, and one subject in a cell} */
  public static SteppedWedge ofWaves(int... waves) {
    return new SteppedWedge(
        waves.clone(), Require.sizes("subjects", new int[] {1}, Require.total("waves", waves, 0)));
  }

  /** {@return this design with one size for all clusters, or one for each} */
  public SteppedWedge withSubjectsPerCell(int... subjects) {
    return new SteppedWedge(
        layout.waves(), Require.sizes("subjects", subjects, layout.sizes().length));
  }

  Cells cells() {
    return layout.cells();
  }

  @Override
  Trial trial(Outcome outcome) {
    List<Condition> conditions = outcome.conditions(2);
    return layout.trial(conditions.get(0), conditions.get(1));
  }

  @Override
  FixedEffects fixedEffects() {
    return layout.fixedEffects();
  }

  @Override
  Analysis linearModel(Outcome outcome) {
    return RemlAnalysis.Z_TEST;
  }
}
