package org.javelinstat.linalg;

import java.util.Arrays;

/**
 * Well-conditioned columns X T that span those of X, so that no fit depends on a predictor's units
 * or origin.
 *
 * @param columns the columns of X T, which may share an array with X and must not be changed
 * @param transform T, with a row for each column of X; the rows of aliased columns are zero, and
 *     the others form an upper triangle
 * @param kept the columns of X that are not combinations of earlier ones
 */
public record ColumnBasis(double[][] columns, double[] transform, int[] kept) {
  /** A column is aliased when earlier ones explain all but this share of its spread, as in lm. */
  private static final double ALIASED = 1e-7;

  /** ... or all but this share of its size, which is as much as rounding can leave. */
  private static final double ROUNDING = 1e-12;

  /** A pivot of a Gram matrix below this share of its diagonal has too few correct digits. */
  private static final double TRUSTED = 1e-9;

  /** Each pass gains about eight digits, so the third has nothing left to doubt. */
  private static final int MOST_PASSES = 4;

  /**
   * Orthogonal columns whose weighted sums of squares are {@code total}, by repeated Cholesky QR
   * (Fukaya et al. 2014): a pass is repeated only when a column is nearly aliased.
   */
  public static ColumnBasis orthogonal(double[][] x, double[] weights, double total) {
    int k = x.length;
    double[][] columns = x;
    double[] transform = Matrices.identity(k);
    double[] floor = null;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double[] gram = Columns.gram(columns, weights);
      floor = floor == null ? aliasingFloors(x, weights, gram) : floor;
      double[] step = Matrices.identity(k);
      boolean trusted = orthogonalise(gram, step, floor, total);
      columns = combine(columns, step);
      transform = Matrices.multiply(transform, step, k, k, k);
      if (trusted) {
        break;
      }
    }
    return withoutAliased(columns, transform);
  }

  /** The columns times the given numbers. */
  public static ColumnBasis scaled(double[][] x, double[] factors) {
    double[] transform = Matrices.diagonal(factors);
    return withoutAliased(combine(x, transform), transform);
  }

  /**
   * X T for an upper triangle T. A first column that T leaves alone, as it does an intercept, is
   * shared.
   */
  private static double[][] combine(double[][] x, double[] t) {
    int k = x.length;
    if (k == 0 || t[0] != 1) {
      return Columns.times(x, t);
    }
    double[][] product = x.clone();
    System.arraycopy(Columns.times(x, Arrays.copyOfRange(t, k, t.length)), 0, product, 1, k - 1);
    return product;
  }

  /** For each column, the sum of squares left at which it counts as aliased. */
  private static double[] aliasingFloors(double[][] x, double[] weights, double[] gram) {
    double totalWeight = Vectors.sum(weights);
    double[] floor = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double size = gram[j + j * x.length];
      double spread = size - Math.pow(Vectors.dot(weights, x[j]), 2) / totalWeight;
      floor[j] = Math.max(ALIASED * ALIASED * spread, ROUNDING * ROUNDING * size);
    }
    return floor;
  }

  /**
   * Gram-Schmidt on the Gram matrix. A doubtful column is reduced but neither scaled nor used to
   * reduce others, so that the next pass sees it accurately; an aliased one is zeroed.
   */
  private static boolean orthogonalise(double[] gram, double[] step, double[] floor, double total) {
    int k = floor.length;
    double[] left = gram.clone();
    boolean trusted = true;
    for (int j = 0; j < k; j++) {
      double size = gram[j + j * k];
      double pivot = left[j + j * k];
      if (size > floor[j] && pivot < TRUSTED * size) {
        trusted = false;
        continue;
      }
      double scale = pivot > floor[j] ? Math.sqrt(total / pivot) : 0;
      for (int later = j + 1; later < k && scale > 0; later++) {
        double share = left[later + j * k] / pivot;
        for (int i = 0; i <= j; i++) {
          step[i + later * k] -= share * step[i + j * k];
        }
        for (int i = later; i < k; i++) {
          left[i + later * k] -= share * left[i + j * k];
        }
      }
      for (int i = 0; i <= j; i++) {
        step[i + j * k] *= scale;
      }
      floor[j] *= scale * scale;
    }
    return trusted;
  }

  private static ColumnBasis withoutAliased(double[][] columns, double[] transform) {
    int k = columns.length;
    int[] kept = new int[k];
    int rank = 0;
    for (int j = 0; j < k; j++) {
      if (transform[j + j * k] != 0) {
        columns[rank] = columns[j];
        System.arraycopy(transform, j * k, transform, rank * k, k);
        kept[rank++] = j;
      }
    }
    return new ColumnBasis(
        Arrays.copyOf(columns, rank),
        Arrays.copyOf(transform, rank * k),
        Arrays.copyOf(kept, rank));
  }

  /** The number of columns kept. */
  public int rank() {
    return kept.length;
  }

  /** The rows of T that belong to kept columns: an upper triangle of order {@link #rank()}. */
  public double[] triangle() {
    int rank = rank();
    double[] triangle = new double[rank * rank];
    for (int j = 0; j < rank; j++) {
      for (int i = 0; i <= j; i++) {
        triangle[i + j * rank] = transform[kept[i] + j * (transform.length / rank)];
      }
    }
    return triangle;
  }

  /** Turns coefficients of the kept columns of X (one set a column) into those of this basis. */
  public double[] fromOriginal(double[] coefficients) {
    int rank = rank();
    double[] lower = Matrices.transpose(triangle(), rank, rank);
    double[] solved = coefficients.clone();
    for (int at = 0; at < solved.length; at += rank) {
      DenseCholesky.backward(lower, 0, rank, solved, at);
    }
    return solved;
  }

  /** Turns coefficients of this basis (one set a column) into those of the kept columns of X. */
  public double[] toOriginal(double[] coefficients) {
    int rank = rank();
    return Matrices.multiply(
        triangle(), coefficients, rank, rank, coefficients.length / Math.max(1, rank));
  }

  /** Turns a covariance of this basis's coefficients into that of the kept columns of X. */
  public double[] covarianceToOriginal(double[] covariance) {
    return Matrices.sandwich(triangle(), covariance, rank(), rank());
  }

  /** log |T|, over the kept columns. */
  public double logDeterminant() {
    double sum = 0;
    for (int j = 0; j < rank(); j++) {
      sum += Math.log(transform[kept[j] + j * (transform.length / rank())]);
    }
    return sum;
  }
}
