package org.javelinstat.panel.fit;

/**
 * Applies B'B without storing it, by keeping each group's sums of the residual r and of z r in each
 * period. A move costs the periods that its column covers, however many columns there are.
 */
final class MomentGradient implements Gradient {
  /** A move here costs about this many entries of a stored Gram matrix, beside its own. */
  private static final int OVERHEAD = 100;

  private final Design design;
  private final int periods;
  private final int d;
  private final double removed;

  /** Each group's sums of r by period, then their total. */
  private final double[][] sums;

  /** Each group's sums of z r by period, then their totals. */
  private final double[][] products;

  /** Columns of the groups' scatter, repeated for each period so that a move is one long loop. */
  private final double[][][] tiles;

  /** The groups that each column touches. */
  private final int[] firstGroup;

  private final int[] endGroup;
  private final double breakEven;
  private double total;

  MomentGradient(Design design) {
    this.design = design;
    CohortMoments data = design.data();
    periods = data.periods;
    d = data.covariates;
    removed = (1 - design.betweenWeight()) / periods;
    sums = new double[data.groups][periods + 1];
    products = new double[data.groups][(periods + 1) * d];
    tiles = new double[data.groups][d][];
    for (int g = 0; g < data.groups; g++) {
      System.arraycopy(data.products[g], 0, products[g], 0, periods * d);
      for (int t = 0; t < periods; t++) {
        sums[g][t] = data.sizes[g] * data.responseMeans[g][t];
        sums[g][periods] += sums[g][t];
        for (int k = 0; k < d; k++) {
          products[g][periods * d + k] += products[g][t * d + k];
        }
      }
      total += sums[g][periods];
    }
    firstGroup = new int[design.columns().length];
    endGroup = new int[firstGroup.length];
    double covered = 0;
    for (int j = 0; j < firstGroup.length; j++) {
      covered += findGroups(j);
    }
    breakEven = OVERHEAD + covered * d / firstGroup.length;
  }

  /** Returns the number of periods that the column covers, over all groups. */
  private int findGroups(int j) {
    int covered = 0;
    for (int g = 0; g < sums.length; g++) {
      int length = design.columns()[j].length(g);
      if (length > 0) {
        firstGroup[j] = covered == 0 ? g : firstGroup[j];
        endGroup[j] = g + 1;
        covered += length;
      }
    }
    return covered;
  }

  @Override
  public double at(int j) {
    Regressor column = design.columns()[j];
    double product = -design.betweenWeight() * column.mean() * total;
    for (int g = firstGroup[j]; g < endGroup[j]; g++) {
      int from = column.from()[g];
      int to = column.to()[g];
      if (column.levels()[g] != 0) {
        product += column.levels()[g] * whitenedSum(sums[g], 0, 1, from, to);
      }
      if (column.covariate() != Regressor.NONE) {
        product += whitenedSum(products[g], column.covariate(), d, from, to);
      }
    }
    return product;
  }

  private double whitenedSum(double[] values, int offset, int stride, int from, int to) {
    double sum = -removed * (to - from) * values[offset + periods * stride];
    if (to - from == 1) {
      return sum + values[offset + from * stride];
    }
    for (int t = from; t < to; t++) {
      sum += values[offset + t * stride];
    }
    return sum;
  }

  @Override
  public void move(int j, double change) {
    Regressor column = design.columns()[j];
    for (int g = firstGroup[j]; g < endGroup[j]; g++) {
      int from = column.from()[g];
      int to = column.to()[g];
      double shift = change * design.data().sizes[g] * column.levels()[g];
      if (shift != 0) {
        double[] own = sums[g];
        for (int t = from; t < to; t++) {
          own[t] -= shift;
        }
        own[periods] -= shift * (to - from);
        total -= shift * (to - from);
      }
      if (column.covariate() == Regressor.NONE) {
        continue;
      }
      if (to - from == 1) {
        moveOnePeriod(g, column.covariate(), from, change);
      } else {
        double[] tile = tile(g, column.covariate());
        subtract(change, tile, products[g], from * d, to * d);
        subtract(change * (to - from), tile, products[g], periods * d, tile.length);
      }
    }
  }

  /** Most columns of the unfused design are this short, and a loop's overhead is most of a move. */
  private void moveOnePeriod(int g, int k, int period, double change) {
    double[] scatter = design.data().scatter[g];
    double[] own = products[g];
    for (int l = 0; l < d; l++) {
      double shift = change * scatter[l + k * d];
      own[l + period * d] -= shift;
      own[l + periods * d] -= shift;
    }
  }

  private double[] tile(int g, int k) {
    if (tiles[g][k] == null) {
      tiles[g][k] = new double[(periods + 1) * d];
      for (int t = 0; t <= periods; t++) {
        System.arraycopy(design.data().scatter[g], k * d, tiles[g][k], t * d, d);
      }
    }
    return tiles[g][k];
  }

  private static void subtract(double multiple, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] -= multiple * x[i];
    }
  }

  @Override
  public Gradient narrow(int[] live, int count) {
    return count > breakEven ? this : GramGradient.of(design, this, live, count);
  }
}
