package org.javelinstat.linalg;

import java.util.Arrays;
import org.javelinstat.linalg.Blas.View;

/**
 * The products between a factor's dense square and B, the part of its sparse columns that lies in
 * the square's rows. Each column of B goes the quickest of three ways: whole columns of a tiny
 * square by one entry of the square at a time, those that fill much of a large square through the
 * BLAS, and the thin rest by rows, which keeps one column of the square in the cache.
 */
final class DenseCoupling {
  /** From this share of the square's rows on, the BLAS beats indexed loops despite the zeros. */
  private static final double FULL_SHARE = 0.2;

  /** Up to this order, a loop down a column costs more to start than to run. */
  private static final int TINY = 8;

  private static final int BATCH = 256;

  private final FactorPattern pattern;
  private final int[] row;

  /** Where B starts in each whole column of a tiny square. */
  private final int[] whole;

  private final int[] full;
  private final double[] batch;
  private final double[] product;

  /** For each row of the square, the thin columns' entries in it, and where those columns end. */
  private final int[] thinStart;

  private final int[] thinEntry;
  private final int[] thinEnd;

  DenseCoupling(FactorPattern pattern) {
    this.pattern = pattern;
    row = pattern.row;
    int[] thinColumns = new int[pattern.sparse];
    int[] others = new int[pattern.sparse];
    int thinCount = 0;
    int otherCount = 0;
    boolean tiny = pattern.dense <= TINY;
    double least =
        tiny ? pattern.dense : Math.max(Blas.SMALLEST_ORDER / 2, FULL_SHARE * pattern.dense);
    for (int j = 0; j < pattern.sparse && pattern.dense > 0; j++) {
      if (pattern.start[j + 1] - pattern.denseStart[j] >= least) {
        others[otherCount++] = tiny ? pattern.denseStart[j] : j;
      } else {
        thinColumns[thinCount++] = j;
      }
    }
    whole = Arrays.copyOf(others, tiny ? otherCount : 0);
    full = Arrays.copyOf(others, tiny ? 0 : otherCount);
    batch = Blas.allocate(pattern.dense * Math.min(BATCH, full.length), pattern.dense);
    product = new double[batch.length];
    int[] thin = Arrays.copyOf(thinColumns, thinCount);
    thinStart = countByRow(thin);
    thinEntry = new int[thinStart[pattern.dense]];
    thinEnd = new int[thinEntry.length];
    indexByRow(thin);
  }

  private int[] countByRow(int[] columns) {
    int[] starts = new int[pattern.dense + 1];
    for (int j : columns) {
      for (int e = pattern.denseStart[j]; e < pattern.start[j + 1]; e++) {
        starts[row[e] - pattern.sparse + 1]++;
      }
    }
    for (int i = 0; i < pattern.dense; i++) {
      starts[i + 1] += starts[i];
    }
    return starts;
  }

  private void indexByRow(int[] columns) {
    int[] free = thinStart.clone();
    for (int j : columns) {
      for (int e = pattern.denseStart[j]; e < pattern.start[j + 1]; e++) {
        int place = free[row[e] - pattern.sparse]++;
        thinEntry[place] = e;
        thinEnd[place] = pattern.start[j + 1];
      }
    }
  }

  /** Subtracts B B' from the square. */
  void subtractFromSquare(double[] values) {
    for (int i = 0; i < pattern.dense && thinEntry.length > 0; i++) {
      subtractThin(values, i);
    }
    for (int first = 0; first < whole.length; first += BATCH) {
      for (int a = 0; a < pattern.dense; a++) {
        for (int b = a; b < pattern.dense; b++) {
          values[squareColumn(a) + b] -= wholeProduct(values, a, b, first);
        }
      }
    }
    for (int first = 0; first < full.length; first += BATCH) {
      int count = gather(values, first);
      Blas.addOuter(pattern.dense, count, -1, new View(batch, 0, pattern.dense), square(values));
    }
  }

  private void subtractThin(double[] values, int i) {
    int column = squareColumn(i) - pattern.sparse;
    for (int k = thinStart[i]; k < thinStart[i + 1]; k++) {
      double multiplier = values[thinEntry[k]];
      for (int f = thinEntry[k], end = thinEnd[k]; f < end; f++) {
        values[column + row[f]] -= multiplier * values[f];
      }
    }
  }

  private double wholeProduct(double[] values, int a, int b, int first) {
    double sum = 0;
    for (int k = first, end = Math.min(whole.length, first + BATCH); k < end; k++) {
      sum += values[whole[k] + a] * values[whole[k] + b];
    }
    return sum;
  }

  /** Adds S B to the places of B in {@code inverse}, whose square is S. */
  void multiplyBySquare(double[] values, double[] inverse) {
    int n = pattern.dense;
    for (int i = 0; i < n && thinEntry.length > 0; i++) {
      multiplyThin(values, inverse, i);
    }
    for (int first = 0; first < whole.length; first += BATCH) {
      for (int a = 0; a < n; a++) {
        for (int b = 0; b < n; b++) {
          multiplyWhole(values, inverse, a, b, first);
        }
      }
    }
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

  private void multiplyThin(double[] values, double[] inverse, int i) {
    int column = squareColumn(i) - pattern.sparse;
    double diagonal = inverse[squareColumn(i) + i];
    for (int k = thinStart[i]; k < thinStart[i + 1]; k++) {
      int e = thinEntry[k];
      double multiplier = values[e];
      double sum = diagonal * multiplier;
      for (int f = e + 1, end = thinEnd[k]; f < end; f++) {
        double known = inverse[column + row[f]];
        sum += known * values[f];
        inverse[f] += known * multiplier;
      }
      inverse[e] += sum;
    }
  }

  private void multiplyWhole(double[] values, double[] inverse, int a, int b, int first) {
    double known = inverse[squareColumn(a) + b];
    for (int k = first, end = Math.min(whole.length, first + BATCH); k < end; k++) {
      inverse[whole[k] + a] += known * values[whole[k] + b];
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

  /** Where this column of the square starts. */
  private int squareColumn(int column) {
    return pattern.start[pattern.sparse] + column * pattern.dense;
  }

  private View square(double[] of) {
    return new View(of, pattern.start[pattern.sparse], pattern.dense);
  }
}
