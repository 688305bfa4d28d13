package org.javelinstat.mixed;

import org.javelinstat.linalg.FactorPattern;
import org.javelinstat.linalg.Vectors;

/**
 * The weighted cross-product A of two terms' columns: a small matrix for each cell. Entry (a, b) of
 * all the cells is one array, so that every operation is a few loops over long arrays.
 */
final class CrossBlock {
  final int first;
  final int second;
  private final int[] cellOfRow;
  private final RowSums byCell;
  private final int height;
  private final int width;
  private final double[][] entries;
  private final int[][] slots;
  private final double[][] half;
  private final double[][] whole;

  /** A block whose cells' first rows and columns in the factor are given by level. */
  CrossBlock(
      EffectLayout.Pair pair,
      int height,
      int width,
      int[] rowOf,
      int[] columnOf,
      FactorPattern pattern) {
    Cells cells = pair.cells();
    first = pair.first();
    second = pair.second();
    cellOfRow = cells.ofRow();
    byCell = new RowSums(cellOfRow);
    this.height = height;
    this.width = width;
    entries = new double[height * width][cells.count()];
    half = new double[height * width][cells.count()];
    whole = new double[height * width][cells.count()];
    slots = new int[height * width][cells.count()];
    for (int e = 0; e < slots.length; e++) {
      for (int c = 0; c < cells.count(); c++) {
        slots[e][c] =
            pattern.slot(
                rowOf[cells.first()[c]] + e % height, columnOf[cells.second()[c]] + e / height);
      }
    }
  }

  /** Entry (a, b) of every cell. */
  double[] entry(int a, int b) {
    return entries[a + b * height];
  }

  /** Forms the columns of A from {@code fromColumn} on. */
  void assemble(double[][] left, double[][] right, double[] weights, int fromColumn) {
    for (int b = fromColumn; b < width; b++) {
      for (int a = 0; a < height; a++) {
        if (first == second && a < b) {
          System.arraycopy(entry(b, a), 0, entry(a, b), 0, entry(a, b).length);
        } else {
          byCell.sum(weights, left[a], right[b], entry(a, b));
        }
      }
    }
  }

  /** Stores left' A right in the factor's values. A null right is the identity. */
  void store(double[] left, double[] right, double[] values) {
    if (height == 1 && (width == 1 || right == null)) {
      double scale = right == null ? left[0] : left[0] * right[0];
      for (int b = 0; b < width; b++) {
        scatter(scale, entries[b], slots[b], values);
      }
      return;
    }
    mixRows(left, true, right == null ? entries : mixColumns(entries, right, false, half), whole);
    for (int e = 0; e < slots.length; e++) {
      scatter(1, whole[e], slots[e], values);
    }
  }

  private static void scatter(double scale, double[] from, int[] slots, double[] values) {
    for (int c = 0; c < slots.length; c++) {
      values[slots[c]] = scale * from[c];
    }
  }

  /**
   * Adds this block's part of the derivatives of tr(S Λ' A Λ) in the two terms' factors, S being
   * held fixed. A null right is the identity, and has no derivative.
   */
  void addGradient(
      double[] left,
      double[] right,
      double[] inverse,
      double[] leftGradient,
      double[] rightGradient) {
    gather(inverse);
    double[][] scaled = right == null ? entries : mixColumns(entries, right, false, half);
    for (int j = 0; j < height; j++) {
      for (int i = 0; i < height; i++) {
        for (int b = 0; b < width; b++) {
          leftGradient[i + j * height] +=
              2 * Vectors.dot(scaled[i + b * height], whole[j + b * height]);
        }
      }
    }
    if (right == null || first == second) {
      return;
    }
    mixRows(left, true, entries, half);
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < width; i++) {
        for (int a = 0; a < height; a++) {
          rightGradient[i + j * width] +=
              2 * Vectors.dot(half[a + i * height], whole[a + j * height]);
        }
      }
    }
  }

  /** Entry (a, b) of left S right' for every cell, valid until the next use of this block. */
  double[][] covariances(double[] left, double[] right, double[] inverse) {
    gather(inverse);
    mixRows(left, false, whole, half);
    return right == null ? half : mixColumns(half, right, true, whole);
  }

  /** Adds to each row's value its part of z' C z, for this block and its mirror image of C. */
  void addQuadraticForms(double[][] left, double[][] right, double[][] c, double[] out) {
    int[] cell = cellOfRow;
    for (int b = 0; b < width; b++) {
      for (int a = first == second ? b : 0; a < height; a++) {
        double copies = first == second && a == b ? 1 : 2;
        double[] entry = c[a + b * height];
        double[] x = left[a];
        double[] y = right[b];
        for (int i = 0; i < cell.length; i++) {
          out[i] += copies * x[i] * y[i] * entry[cell[i]];
        }
      }
    }
  }

  private void gather(double[] inverse) {
    for (int e = 0; e < slots.length; e++) {
      int[] slot = slots[e];
      double[] to = whole[e];
      for (int c = 0; c < slot.length; c++) {
        to[c] = inverse[slot[c]];
      }
    }
  }

  /** Sets out to M x, or M' x, in every cell. */
  private void mixRows(double[] m, boolean transposed, double[][] x, double[][] out) {
    for (int b = 0; b < width; b++) {
      for (int a = 0; a < height; a++) {
        combine(
            m,
            transposed ? a * height : a,
            transposed ? 1 : height,
            height,
            x,
            b * height,
            1,
            out[a + b * height]);
      }
    }
  }

  /** Sets out to x M, or x M', in every cell, and returns it. */
  private double[][] mixColumns(double[][] x, double[] m, boolean transposed, double[][] out) {
    for (int b = 0; b < width; b++) {
      for (int a = 0; a < height; a++) {
        combine(
            m,
            transposed ? b : b * width,
            transposed ? width : 1,
            width,
            x,
            a,
            height,
            out[a + b * height]);
      }
    }
    return out;
  }

  /** Sets out to the sum of m[at + k step] x[from + k stride], for k below count. */
  private static void combine(
      double[] m, int at, int step, int count, double[][] x, int from, int stride, double[] out) {
    Vectors.setScaled(m[at], x[from], out);
    for (int k = 1; k < count; k++) {
      if (m[at + k * step] != 0) {
        Vectors.addScaled(m[at + k * step], x[from + k * stride], out);
      }
    }
  }
}
