package org.javelinstat.trial;

import java.util.Arrays;
import java.util.stream.IntStream;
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
    return new FixedEffects(cells, wider, IntStream.range(columns.length, wider.length).toArray());
  }

  /** The column of the one treatment effect, for an analysis that tests no more. */
  public int onlyTested() {
    if (tested.length != 1) {
      throw new IllegalArgumentException("The analysis tests 1 effect, not " + tested.length + ".");
    }
    return tested[0];
  }
}
