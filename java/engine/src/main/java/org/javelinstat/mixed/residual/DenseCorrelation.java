package org.javelinstat.mixed.residual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Interrupts;

/** A correlation whitened by Cholesky factors. Groups at the same positions share one factor. */
abstract class DenseCorrelation implements Correlation {
  /** The largest order of a matrix that an array can hold. */
  private static final int LARGEST = 46_340;

  private final int[][] groups;
  private final double[][] factors;
  private final double[] scratch;

  /** For each group, the first that has its positions. */
  private final int[] twins;

  DenseCorrelation(Groups groups, double[]... coordinates) {
    if (groups.largest() > LARGEST) {
      throw new IllegalArgumentException(
          "This `correlation` allows " + LARGEST + " rows a group, not " + groups.largest() + ".");
    }
    this.groups = groups.rows();
    twins = new int[this.groups.length];
    factors = new double[twins.length][];
    scratch = new double[groups.largest()];
    Map<List<Double>, Integer> seen = new HashMap<>();
    for (int g = 0; g < twins.length; g++) {
      List<Double> positions = new ArrayList<>();
      for (int row : this.groups[g]) {
        for (double[] coordinate : coordinates) {
          positions.add(coordinate[row]);
        }
      }
      seen.putIfAbsent(positions, g);
      twins[g] = seen.get(positions);
      int n = this.groups[g].length;
      factors[g] = twins[g] == g ? new double[n * n] : factors[twins[g]];
    }
  }

  /** Takes the parameters that {@link #between} will use. */
  abstract void set(double[] internal);

  @Override
  public double factor(double[] internal) {
    set(internal);
    double[] logs = new double[groups.length];
    double sum = 0;
    for (int g = 0; g < groups.length; g++) {
      logs[g] = twins[g] == g ? factorGroup(groups[g], factors[g]) : logs[twins[g]];
      sum += logs[g];
    }
    return sum;
  }

  private double factorGroup(int[] rows, double[] factor) {
    Interrupts.check();
    int n = rows.length;
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        factor[i + j * n] = i == j ? 1 : between(rows[i], rows[j]);
      }
    }
    double sum = DenseCholesky.factor(factor, n) ? 0 : Double.NaN;
    for (int j = 0; j < n; j++) {
      sum += 2 * Math.log(factor[j + j * n]);
    }
    return sum;
  }

  @Override
  public void whiten(double[] x) {
    substitute(x, false);
  }

  @Override
  public void solve(double[] x) {
    substitute(x, true);
  }

  private void substitute(double[] x, boolean bothWays) {
    for (int g = 0; g < groups.length; g++) {
      int[] rows = groups[g];
      for (int k = 0; k < rows.length; k++) {
        scratch[k] = x[rows[k]];
      }
      DenseCholesky.forward(factors[g], 0, rows.length, scratch, 0);
      if (bothWays) {
        DenseCholesky.backward(factors[g], 0, rows.length, scratch, 0);
      }
      for (int k = 0; k < rows.length; k++) {
        x[rows[k]] = scratch[k];
      }
    }
  }
}
