package org.javelinstat.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.Columns;
import org.javelinstat.linalg.FactorPattern;
import org.javelinstat.linalg.SparseCholesky;
import org.javelinstat.linalg.Vectors;

/**
 * The matrix [ZΛ B]' W [ZΛ B] + diag(I, 0) and its Cholesky factor L, where the border B is any few
 * dense columns (Bates, Alday and Kokandakar 2025, arXiv:2505.11674). The cross-products are formed
 * once, so a new Λ costs nothing per row. An instance is a workspace for one thread.
 */
public final class PenalizedSystem {
  private final int effects;
  private final int border;
  private final int terms;
  private final FactorPattern pattern;
  private final SparseCholesky cholesky;
  private final List<CrossBlock> blocks = new ArrayList<>();
  private final CrossBlock[] diagonalBlocks;
  private final CrossBlock[] borderBlocks;
  private final int[] diagonalSlots;
  private final double[] pivotWeights;
  private double[] corner;

  /** A system for these terms, laid out as given, with so many border columns. */
  public PenalizedSystem(List<RandomTerm> termList, EffectLayout layout, int border) {
    effects = layout.size();
    this.border = border;
    terms = termList.size();
    pattern = layout.pattern(border);
    cholesky = new SparseCholesky(pattern);
    diagonalBlocks = new CrossBlock[terms];
    borderBlocks = new CrossBlock[terms];
    for (EffectLayout.Pair pair : layout.pairs()) {
      int s = pair.first();
      int t = pair.second();
      CrossBlock block =
          new CrossBlock(
              pair,
              termList.get(s).width(),
              termList.get(t).width(),
              layout.places(s),
              layout.places(t),
              pattern);
      blocks.add(block);
      if (s == t) {
        diagonalBlocks[t] = block;
      }
    }
    for (int t = 0; t < terms && border > 0; t++) {
      RandomTerm term = termList.get(t);
      EffectLayout.Pair pair = new EffectLayout.Pair(t, terms, Cells.withBorder(term));
      borderBlocks[t] =
          new CrossBlock(
              pair, term.width(), border, layout.places(t), new int[] {effects}, pattern);
      blocks.add(borderBlocks[t]);
    }
    diagonalSlots = new int[effects];
    for (int j = 0; j < effects; j++) {
      diagonalSlots[j] = pattern.slot(j, j);
    }
    pivotWeights = Vectors.filled(effects + border, 1);
    corner = new double[border * border];
  }

  /** Forms the cross-products of each term's columns z and the border columns. */
  public void assemble(double[][][] z, double[][] borderColumns, double[] weights) {
    for (CrossBlock block : blocks) {
      block.assemble(
          z[block.first], block.second == terms ? borderColumns : z[block.second], weights, 0);
    }
    corner = Columns.gram(borderColumns, weights);
  }

  /**
   * Forms the cross-products of the last border column alone, and adds {@code extra} to its own sum
   * of squares.
   */
  public void assembleLast(
      double[][][] z, double[][] borderColumns, double[] weights, double extra) {
    int last = border - 1;
    for (CrossBlock block : borderBlocks) {
      block.assemble(z[block.first], borderColumns, weights, last);
    }
    for (int j = 0; j < border; j++) {
      corner[last + j * border] = Vectors.dot(weights, borderColumns[j], borderColumns[last]);
    }
    corner[last + last * border] += extra;
  }

  /** For each level of a term, the weighted sum of squares of one of its columns. */
  public double[] sumsOfSquares(int term, int column) {
    return diagonalBlocks[term].entry(column, column);
  }

  /** For each level of a term, the weighted product of one of its columns with a border column. */
  public double[] borderProducts(int term, int column, int borderColumn) {
    return borderBlocks[term].entry(column, borderColumn);
  }

  /** The weighted sum of squares of a border column. */
  public double borderSumOfSquares(int borderColumn) {
    return corner[borderColumn + borderColumn * border];
  }

  /** Factors the matrix for each term's Λ, and says whether it is positive definite. */
  public boolean factor(double[][] lambda) {
    double[] values = cholesky.values();
    Arrays.fill(values, 0);
    for (CrossBlock block : blocks) {
      block.store(lambda[block.first], block.second == terms ? null : lambda[block.second], values);
    }
    for (int slot : diagonalSlots) {
      values[slot] += 1;
    }
    for (int j = 0; j < border; j++) {
      System.arraycopy(
          corner, j + j * border, values, pattern.slot(effects + j, effects + j), border - j);
    }
    return cholesky.factor();
  }

  /** 2 log |L| over the random effects and the first few border columns. */
  public double logDeterminant(int borderColumns) {
    return cholesky.logDeterminant(effects + borderColumns);
  }

  /** Entry (i, j) of the border's own block of L, for i at least j. */
  public double borderFactor(int i, int j) {
    return cholesky.values()[pattern.slot(effects + i, effects + j)];
  }

  /** Solves L x = b in place; the vector holds the effects by their places, then the border. */
  public void forward(double[] b) {
    cholesky.forward(b);
  }

  /** Solves L' x = b in place. */
  public void backward(double[] b) {
    cholesky.backward(b);
  }

  /**
   * Adds to {@code gradient} the derivatives in each Λ of Σ cⱼ log Lⱼⱼ², where c is 1 for the
   * random effects and as given for the border. Λ must be that of the last {@link #factor}.
   */
  public void addGradient(double[][] lambda, double[] borderWeights, double[][] gradient) {
    System.arraycopy(borderWeights, 0, pivotWeights, effects, border);
    double[] inverse = cholesky.weightedInverse(pivotWeights);
    for (CrossBlock block : blocks) {
      boolean toBorder = block.second == terms;
      block.addGradient(
          lambda[block.first],
          toBorder ? null : lambda[block.second],
          inverse,
          gradient[block.first],
          toBorder ? null : gradient[block.second]);
    }
  }
}
