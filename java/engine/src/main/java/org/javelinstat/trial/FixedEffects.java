package org.javelinstat.trial;

import java.util.Arrays;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Vectors;

/**
 * The fixed effects of an analysis, which are constant within a cell.
 *
 * @param cells the cells of the trial
 * @param columns the design's columns, each with a value for every cell
 * @param tested the columns whose coefficients are the treatment effects
 */
public record FixedEffects(Cells cells, double[][] columns, int[] tested) {
  /** An intercept alone. */
  public static FixedEffects intercept(Cells cells) {
    return new FixedEffects(cells, new double[][] {Vectors.filled(cells.count(), 1)}, new int[0]);
  }

  /** Adds a factor, given as each cell's level; level 0 is the reference. */
  public FixedEffects with(int[] factor) {
    int added = Cells.levels(factor) - 1;
    double[][] wider = Arrays.copyOf(columns, columns.length + added);
    for (int column = columns.length; column < wider.length; column++) {
      wider[column] = new double[factor.length];
    }
    for (int cell = 0; cell < factor.length; cell++) {
      if (factor[cell] > 0) {
        wider[columns.length + factor[cell] - 1][cell] = 1;
      }
    }
    return new FixedEffects(cells, wider, tested);
  }

  /** Adds the factor whose coefficients are tested. */
  public FixedEffects withTested(int[] factor) {
    double[][] wider = with(factor).columns;
    return new FixedEffects(
        cells, wider, Vectors.range(columns.length, wider.length - columns.length));
  }

  /**
   * The same model, written so that the one tested coefficient is the sum of the treatment effects
   * times these weights.
   */
  public FixedEffects withContrast(double[] weights) {
    int pivot = 0;
    for (int k = 0; k < weights.length; k++) {
      pivot = Math.abs(weights[k]) > Math.abs(weights[pivot]) ? k : pivot;
    }
    if (weights.length != tested.length || weights[pivot] == 0) {
      throw new IllegalArgumentException("A contrast needs a weight for each effect, not all 0.");
    }
    double[] unit = new double[cells.count()];
    Vectors.setScaled(1 / weights[pivot], columns[tested[pivot]], unit);
    double[][] mixed = columns.clone();
    for (int k = 0; k < weights.length; k++) {
      mixed[tested[k]] = columns[tested[k]].clone();
      Vectors.addScaled(-weights[k], unit, mixed[tested[k]]);
    }
    mixed[tested[pivot]] = unit;
    return new FixedEffects(cells, mixed, new int[] {tested[pivot]});
  }

  /**
   * The same model with the tested columns last, and without other columns that are redundant.
   *
   * @throws IllegalArgumentException if a treatment effect cannot be estimated
   */
  public FixedEffects estimable() {
    double[][] ordered = new double[columns.length][];
    double[][] others = columns.clone();
    int first = columns.length - tested.length;
    for (int k = 0; k < tested.length; k++) {
      ordered[first + k] = columns[tested[k]];
      others[tested[k]] = null;
    }
    int count = 0;
    for (double[] column : others) {
      if (column != null) {
        ordered[count++] = column;
      }
    }
    double[] weights = cells.weights();
    int[] kept = ColumnBasis.orthogonal(ordered, weights, Vectors.sum(weights)).kept();
    double[][] independent = new double[kept.length][];
    int[] last = new int[tested.length];
    int found = 0;
    for (int j = 0; j < kept.length; j++) {
      independent[j] = ordered[kept[j]];
      if (kept[j] >= first) {
        last[found++] = j;
      }
    }
    if (found < tested.length) {
      throw new IllegalArgumentException(
          "The design cannot tell a treatment effect from its other fixed effects.");
    }
    return new FixedEffects(cells, independent, last);
  }
}
