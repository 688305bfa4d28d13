package org.javelinstat.trial;

import java.util.List;

/**
 * A cluster trial as data. A subject's response is drawn from the cell's outcome at the linear
 * predictor {@code predictor[cell]} plus the random effects that the draws have put on that cell
 * and subject. Designs differ only in their cells and in the order of their draws.
 *
 * @param cells the cluster-by-period cells
 * @param predictor the fixed part of each cell's linear predictor
 * @param outcomes each cell's outcome
 * @param draws the steps that make one data set, in the order in which they use the random stream
 */
public record Trial(Cells cells, double[] predictor, List<Outcome> outcomes, List<Draw> draws) {
  /** Checks that every cell is described. */
  public Trial {
    if (predictor.length != cells.count() || outcomes.size() != cells.count()) {
      throw new IllegalArgumentException("Every cell needs a linear predictor and an outcome.");
    }
    outcomes = List.copyOf(outcomes);
    draws = List.copyOf(draws);
  }

  /** A trial whose cells of group g are under {@code conditions.get(g)}. */
  public static Trial of(Cells cells, List<Condition> conditions, List<Draw> draws) {
    double[] predictor = new double[cells.count()];
    Outcome[] outcomes = new Outcome[cells.count()];
    for (int cell = 0; cell < predictor.length; cell++) {
      Condition condition = conditions.get(cells.group()[cell]);
      predictor[cell] = condition.predictor();
      outcomes[cell] = condition.outcome();
    }
    return new Trial(cells, predictor, List.of(outcomes), draws);
  }

  /** A cell's residual standard deviation if each response takes one normal, and otherwise 0. */
  double normalDeviation(int cell) {
    return outcomes.get(cell) instanceof Outcome.Normal normal && Double.isFinite(predictor[cell])
        ? normal.sd()
        : 0;
  }

  /** How many normals make a data set, or NaN unless it is only normals and always as many. */
  public double normals() {
    double count = 0;
    for (Draw draw : draws) {
      count += draw.normals(this);
    }
    return count;
  }
}
