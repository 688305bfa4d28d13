package org.javelinstat.linalg;

import java.util.Arrays;
import org.javelinstat.linalg.Blas.View;

/**
 * The products between a factor's dense square and B, the part of its sparse columns that lies in
 * the square's rows. Columns that fill much of those rows go through the BLAS in batches.
 */
final class DenseCoupling {
  /** From this share of the square's rows on, the BLAS beats indexed loops despite the zeros. */
  private static final double FULL_SHARE = 0.2;

  private static final int BATCH = 256;

  private final FactorPattern pattern;
  private final int[] row;
  private final int[] thin;
  private final int[] full;
  private final double[] batch;
  private final double[] product;

  DenseCoupling(FactorPattern pattern) {
    this.pattern = pattern;
    row = pattern.row;
    int[] thinColumns = new int[pattern.sparse];
    int[] fullColumns = new int[pattern.sparse];
    int thinCount = 0;
    int fullCount = 0;
    for (int j = 0; j < pattern.sparse; j++) {
      int rows = pattern.start[j + 1] - pattern.denseStart[j];
      if (rows >= Blas.SMALLEST_ORDER / 2 && rows >= FULL_SHARE * pattern.dense) {
        fullColumns[fullCount++] = j;
      } else if (rows > 0) {
        thinColumns[thinCount++] = j;
      }
    }
    thin = Arrays.copyOf(thinColumns, thinCount);
    full = Arrays.copyOf(fullColumns, fullCount);
    batch = Blas.allocate(pattern.dense * Math.min(BATCH, fullCount), pattern.dense);
    product = new double[batch.length];
  }

  /** Subtracts B B' from the square. */
  void subtractFromSquare(double[] values) {
    for (int j : thin) {
      int end = pattern.start[j + 1];
      for (int e = pattern.denseStart[j]; e < end; e++) {
        int column = squareColumn(row[e]);
        double multiplier = values[e];
        for (int f = e; f < end; f++) {
          values[column + row[f]] -= multiplier * values[f];
        }
      }
    }
    for (int first = 0; first < full.length; first += BATCH) {
      int count = gather(values, first);
      Blas.addOuter(pattern.dense, count, -1, new View(batch, 0, pattern.dense), square(values));
    }
  }

  /** Adds S B to the places of B in {@code inverse}, whose square is S. */
  void multiplyBySquare(double[] values, double[] inverse) {
    for (int j : thin) {
      int end = pattern.start[j + 1];
      for (int e = pattern.denseStart[j]; e < end; e++) {
        int column = squareColumn(row[e]);
        double multiplier = values[e];
        double sum = inverse[column + row[e]] * multiplier;
        for (int f = e + 1; f < end; f++) {
          double known = inverse[column + row[f]];
          sum += known * values[f];
          inverse[f] += known * multiplier;
        }
        inverse[e] += sum;
      }
    }
    int n = pattern.dense;
    for (int first = 0; first < full.length; first += BATCH) {
      int count = gather(values, first);
      Blas.multiply(
          "NN", n, count, n, 1, square(inverse), new View(batch, 0, n), 0, new View(product, 0, n));
      for (int k = 0; k < count; k++) {
        int j = full[first + k];
        for (int e = pattern.denseStart[j]; e < pattern.start[j + 1]; e++) {
          inverse[e] += product[k * n + row[e] - pattern.sparse];
        }
      }
    }
  }

  private int gather(double[] values, int first) {
    Interrupts.check();
    int count = Math.min(BATCH, full.length - first);
    Arrays.fill(batch, 0, count * pattern.dense, 0);
    for (int k = 0; k < count; k++) {
      int j = full[first + k];
      for (int e = pattern.denseStart[j]; e < pattern.start[j + 1]; e++) {
        batch[k * pattern.dense + row[e] - pattern.sparse] = values[e];
      }
    }
    return count;
  }

  /** The place to which a row's index is added to reach this column of the square. */
  private int squareColumn(int column) {
    return pattern.start[pattern.sparse]
        + (column - pattern.sparse) * pattern.dense
        - pattern.sparse;
  }

  private View square(double[] of) {
    return new View(of, pattern.start[pattern.sparse], pattern.dense);
  }
}
