package org.javelinstat.linalg;

import java.util.Arrays;
import org.javelinstat.linalg.Blas.View;

/**
 * A = L L' on a {@link FactorPattern}, with the entries of the inverse on the same pattern.
 * Diagonal, block-diagonal and nested structures fill in nothing; crossed ones end in the dense
 * square. An instance is a workspace for one thread.
 */
public final class SparseCholesky {
  /** A product of pivots is moved into its logarithm before it can overflow or underflow. */
  private static final double LARGE = 1e100;

  private final FactorPattern pattern;
  private final int[] start;
  private final int[] row;
  private final double[] values;
  private final double[] work;
  private final DenseCoupling coupling;
  private double[] inverse;
  private double[] scratch;

  /** A workspace for matrices with this pattern. */
  public SparseCholesky(FactorPattern pattern) {
    this.pattern = pattern;
    start = pattern.start;
    row = pattern.row;
    values = Blas.allocate(pattern.entries(), pattern.dense);
    work = new double[pattern.size];
    coupling = new DenseCoupling(pattern);
  }

  /** The stored values, by {@link FactorPattern#slot}: A before {@link #factor()}, and L after. */
  public double[] values() {
    return values;
  }

  /** Factors the values in place, and says whether the matrix was positive definite. */
  public boolean factor() {
    for (int j = 0; j < pattern.sparse; j++) {
      if (pattern.rowStart[j] < pattern.rowStart[j + 1]) {
        subtractEarlierColumns(j);
      }
      if (!(values[start[j]] > 0)) {
        return false;
      }
      double root = Math.sqrt(values[start[j]]);
      double reciprocal = 1 / root;
      values[start[j]] = root;
      for (int e = start[j] + 1; e < start[j + 1]; e++) {
        values[e] *= reciprocal;
      }
    }
    coupling.subtractFromSquare(values);
    return DenseCholesky.factor(square(values), pattern.dense);
  }

  private void subtractEarlierColumns(int j) {
    scatter(values, j);
    for (int k = pattern.rowStart[j]; k < pattern.rowStart[j + 1]; k++) {
      int first = pattern.rowEntry[k];
      int end = start[pattern.rowColumn[k] + 1];
      double multiplier = values[first];
      for (int e = first; e < end; e++) {
        work[row[e]] -= multiplier * values[e];
      }
    }
    for (int e = start[j]; e < start[j + 1]; e++) {
      values[e] = work[row[e]];
    }
    Interrupts.check();
  }

  private void scatter(double[] from, int j) {
    for (int e = start[j]; e < start[j + 1]; e++) {
      work[row[e]] = from[e];
    }
  }

  private View square(double[] of) {
    return new View(of, start[pattern.sparse], pattern.dense);
  }

  /** Twice the sum of the logarithms of the first {@code columns} diagonal entries of L. */
  public double logDeterminant(int columns) {
    double sum = 0;
    double product = 1;
    for (int j = 0; j < columns; j++) {
      product *= values[j < pattern.sparse ? start[j] : pattern.slot(j, j)];
      if (product > LARGE || product < 1 / LARGE) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return 2 * (sum + Math.log(product));
  }

  /** Solves L x = b in place. */
  public void forward(double[] b) {
    for (int j = 0; j < pattern.sparse; j++) {
      double x = b[j] / values[start[j]];
      b[j] = x;
      for (int e = start[j] + 1; e < start[j + 1]; e++) {
        b[row[e]] -= x * values[e];
      }
    }
    DenseCholesky.forward(values, start[pattern.sparse], pattern.dense, b, pattern.sparse);
  }

  /** Solves L' x = b in place. */
  public void backward(double[] b) {
    DenseCholesky.backward(values, start[pattern.sparse], pattern.dense, b, pattern.sparse);
    for (int j = pattern.sparse - 1; j >= 0; j--) {
      double x = b[j];
      for (int e = start[j] + 1; e < start[j + 1]; e++) {
        x -= values[e] * b[row[e]];
      }
      b[j] = x / values[start[j]];
    }
  }

  /**
   * The entries on the pattern of S = L⁻ᵀ diag(c) L⁻¹ (Takahashi, Fagan and Chin 1973). With c = 1
   * that is A⁻¹; in general Σ cⱼ log Lⱼⱼ² has the differential tr(S dA).
   *
   * @return an array by {@link FactorPattern#slot}, valid until the next call
   */
  public double[] weightedInverse(double[] c) {
    if (inverse == null) {
      inverse = new double[values.length];
      scratch = DenseCholesky.newScratch(pattern.dense);
    }
    DenseCholesky.weightedInverse(
        square(values), pattern.dense, c, pattern.sparse, square(inverse), scratch);
    // Until its turn comes, a column of the inverse gathers S times that column of L.
    Arrays.fill(inverse, 0, start[pattern.sparse], 0);
    coupling.multiplyBySquare(values, inverse);
    for (int j = pattern.sparse - 1; j >= 0; j--) {
      double reciprocal = 1 / values[start[j]];
      double diagonal = c[j] * reciprocal;
      for (int e = start[j] + 1; e < start[j + 1]; e++) {
        inverse[e] *= -reciprocal;
        diagonal -= inverse[e] * values[e];
      }
      inverse[start[j]] = diagonal * reciprocal;
      if (pattern.rowStart[j] < pattern.rowStart[j + 1]) {
        addToEarlierColumns(j);
      }
    }
    return inverse;
  }

  private void addToEarlierColumns(int j) {
    scatter(inverse, j);
    for (int k = pattern.rowStart[j]; k < pattern.rowStart[j + 1]; k++) {
      int first = pattern.rowEntry[k];
      int end = start[pattern.rowColumn[k] + 1];
      double multiplier = values[first];
      double sum = work[j] * multiplier;
      for (int e = first + 1; e < end; e++) {
        double known = work[row[e]];
        sum += known * values[e];
        inverse[e] += known * multiplier;
      }
      inverse[first] += sum;
    }
    Interrupts.check();
  }
}
