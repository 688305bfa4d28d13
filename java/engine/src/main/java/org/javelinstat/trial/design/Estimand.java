package org.javelinstat.trial.design;

import java.util.Arrays;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;

/**
 * What a scheduled trial estimates beside its period effects: the effect θ of each treatment level,
 * or one weighted sum of the effects of the exposure times (Kenny and others 2022, Stat. Med. 41).
 *
 * @param schedule the trial
 * @param columns the column over the cells of each θ
 * @param weights the weight of each exposure time, or none to estimate each level's effect
 */
public record Estimand(Schedule schedule, double[][] columns, double[] weights) {
  /** The estimand with these weights, of which there may be none. */
  public static Estimand of(Schedule schedule, double[] weights) {
    double[][] columns = weights.length > 0 ? schedule.exposureColumns() : schedule.levelColumns();
    if (weights.length > 0 && weights.length != columns.length) {
      throw new IllegalArgumentException("`H` needs a weight for each exposure time.");
    }
    return new Estimand(schedule, columns, weights);
  }

  /** The number of quantities estimated. */
  public int count() {
    return weights.length > 0 ? 1 : columns.length;
  }

  /** Their true values. A single effect stands for every exposure time. */
  public double[] values(double[] effects) {
    return weights.length > 0 && effects.length > 1
        ? new double[] {Vectors.dot(weights, effects)}
        : effects;
  }

  /**
   * Columns that span the observed effects without aliasing. The last {@link #count()} have the
   * estimated quantities as their coefficients.
   */
  public double[][] identifiedColumns() {
    double[][] all = weights.length > 0 ? withWeightedSumLast() : columns;
    int[] kept = unaliased(all);
    if (kept.length < count() || kept[kept.length - count()] != all.length - count()) {
      throw new IllegalArgumentException(
          weights.length > 0
              ? "The effect that `H` asks for is not estimable: it gives weight to an exposure"
                  + " time that is never observed, or that is confounded with the periods."
              : "A treatment effect is not estimable: with this `design` and `n` it is never"
                  + " observed, or is confounded with the periods.");
    }
    return select(all, kept);
  }

  /** An intercept, the periods as a factor, and the identified columns. */
  public FixedEffects fixedEffects() {
    double[][] effects = identifiedColumns();
    Cells cells = schedule.cells();
    double[][] periods = FixedEffects.intercept(cells).with(cells.period()).columns();
    double[][] all = Arrays.copyOf(periods, periods.length + effects.length);
    System.arraycopy(effects, 0, all, periods.length, effects.length);
    return new FixedEffects(cells, all, Vectors.range(all.length - count(), count()));
  }

  /** The candidates that the periods and the earlier candidates do not explain where observed. */
  public int[] unaliased(double[][] candidates) {
    int[] sizes = schedule.sizes();
    int[] first = firstObservedCells();
    double[] observed = new double[sizes.length];
    // Differences within a period remove its effect with no rounding.
    double[][] differences = new double[candidates.length][sizes.length];
    for (int cell = 0; cell < sizes.length; cell++) {
      if (sizes[cell] > 0) {
        observed[cell] = 1;
        for (int k = 0; k < candidates.length; k++) {
          differences[k][cell] = candidates[k][cell] - candidates[k][first[cell % first.length]];
        }
      }
    }
    double total = Vectors.sum(observed);
    return total == 0 ? new int[0] : ColumnBasis.orthogonal(differences, observed, total).kept();
  }

  /** Some of the columns. */
  public static double[][] select(double[][] columns, int[] which) {
    double[][] selected = new double[which.length][];
    for (int k = 0; k < which.length; k++) {
      selected[k] = columns[which[k]];
    }
    return selected;
  }

  /** For each period, its first cell with subjects, or -1. */
  private int[] firstObservedCells() {
    int[] first = new int[schedule.periods()];
    Arrays.fill(first, -1);
    for (int cell = schedule.sizes().length - 1; cell >= 0; cell--) {
      if (schedule.sizes()[cell] > 0) {
        first[cell % first.length] = cell;
      }
    }
    return first;
  }

  private double[][] withWeightedSumLast() {
    int[] all = Vectors.range(0, columns.length);
    FixedEffects summed = new FixedEffects(schedule.cells(), columns, all).withContrast(weights);
    int sum = summed.tested()[0];
    all[sum] = all.length - 1;
    all[all.length - 1] = sum;
    return select(summed.columns(), all);
  }
}
