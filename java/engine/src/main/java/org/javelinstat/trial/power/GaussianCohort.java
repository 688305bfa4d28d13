package org.javelinstat.trial.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * Fits a normal closed cohort exactly, by REML, without a row for each person. A cluster of m
 * persons seen J times splits into three independent parts:
 *
 * <ul>
 *   <li>its cell means, which share the persons' mean effect, of variance ζ² / m;
 *   <li>m − 1 contrasts of the persons' means, of variance σ² + J ζ²;
 *   <li>a remainder, of variance σ².
 * </ul>
 *
 * <p>The contrasts of all clusters with the same J are one row, after those of the cells, with a
 * level of the person term that stands for them all. An instance serves one thread.
 */
final class GaussianCohort {
  private final Cells cells;
  private final PersonSquares between;
  private final int[] persons;
  private final int[] visits;

  /** The row that pools the contrasts of the clusters with each number of visits. */
  private final int[] pooledRow;

  private final double[] weights;
  private final MixedLayout layout;
  private final GaussianModel model;

  /** Prepares a model whose first part is the persons'. */
  GaussianCohort(FixedEffects fixed, List<RandomPart> parts) {
    cells = fixed.cells();
    between = new PersonSquares(cells);
    persons = between.persons;
    visits = between.visits;
    int[] contrasts = new int[Arrays.stream(visits).max().orElse(0) + 1];
    for (int cluster = 0; cluster < persons.length; cluster++) {
      contrasts[visits[cluster]] += Math.max(0, persons[cluster] - 1);
    }
    pooledRow = new int[contrasts.length];
    int rows = cells.count();
    for (int times = 0; times < contrasts.length; times++) {
      pooledRow[times] = contrasts[times] > 0 ? rows++ : -1;
    }
    weights = Arrays.copyOf(cells.weights(), rows);
    Arrays.fill(weights, cells.count(), rows, 1);
    MixedDesign overCells = MixedLayout.ofCells(fixed, parts.subList(1, parts.size())).design();
    double[] extra = new double[persons.length + rows - cells.count()];
    List<RandomTerm> terms = new ArrayList<>(List.of(personTerm(contrasts, extra)));
    for (RandomTerm term : overCells.terms()) {
      int[] level = Arrays.copyOf(term.level(), rows);
      terms.add(new RandomTerm(level, term.levels(), padded(term.columns()), term.covariance()));
    }
    layout = new MixedLayout(new MixedDesign(rows, padded(fixed.columns()), terms), weights, false);
    model =
        GaussianModel.ofPooledCells(
            layout.design(), weights, cells.rowStarts()[cells.count()], extra);
  }

  /** The term for persons. Also writes how many more levels each of its levels stands for. */
  private RandomTerm personTerm(int[] contrasts, double[] extra) {
    int[] level = Arrays.copyOf(cells.cluster(), weights.length);
    double[] column = new double[weights.length];
    for (int cell = 0; cell < cells.count(); cell++) {
      column[cell] = 1 / Math.sqrt(Math.max(1, persons[level[cell]]));
    }
    for (int times = 0; times < contrasts.length; times++) {
      int row = pooledRow[times];
      if (row >= 0) {
        level[row] = persons.length + row - cells.count();
        column[row] = Math.sqrt(times);
        extra[level[row]] = contrasts[times] - 1;
      }
    }
    return RandomTerm.correlated(level, extra.length, column);
  }

  /** Columns over the cells, with 0 in the pooled rows. */
  private double[][] padded(double[][] columns) {
    double[][] padded = new double[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      padded[j] = Arrays.copyOf(columns[j], weights.length);
    }
    return padded;
  }

  MixedLayout layout() {
    return layout;
  }

  GaussianModel model() {
    return model;
  }

  /** Fits a data set that has its rows. */
  GaussianFit fit(TrialData data) {
    double[] squares = between.of(data);
    double[] response = Arrays.copyOf(data.means(), weights.length);
    double remainder = data.withinSumOfSquares();
    for (int cluster = 0; cluster < persons.length; cluster++) {
      if (persons[cluster] > 1) {
        response[pooledRow[visits[cluster]]] += squares[cluster];
        remainder -= squares[cluster];
      }
    }
    double[] start = start(data.withinSumOfSquares() - remainder, remainder);
    for (int row = cells.count(); row < response.length; row++) {
      response[row] = Math.sqrt(response[row]);
    }
    return start.length > 0
        ? model.fit(response, remainder, start)
        : model.fit(response, Math.max(0, remainder));
  }

  /**
   * A first θ, or none if the analysis of variance within cells gives no positive σ and ζ. Those
   * two are nearly final; the other deviations start at a cell mean's own error.
   */
  private double[] start(double personSquares, double remainder) {
    double contrasts = 0;
    double withinCells = 0;
    for (int cluster = 0; cluster < persons.length; cluster++) {
      contrasts += Math.max(0, persons[cluster] - 1);
      withinCells += Math.max(0, persons[cluster] - 1.0) * visits[cluster];
    }
    double residual = remainder / (withinCells - contrasts);
    double ratio = (personSquares / residual - contrasts) / withinCells;
    if (!(residual > 0 && ratio > 0 && Double.isFinite(ratio))) {
      return new double[0];
    }
    int count = 0;
    for (RandomTerm term : layout.design().terms()) {
      count += term.covariance().count();
    }
    double[] start =
        Vectors.filled(count, Math.sqrt(persons.length / (contrasts + persons.length)));
    start[0] = Math.sqrt(ratio);
    return start;
  }
}
