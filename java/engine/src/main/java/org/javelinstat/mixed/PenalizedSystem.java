package org.javelinstat.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.Columns;
import org.javelinstat.linalg.FactorPattern;
import org.javelinstat.linalg.SparseCholesky;
import org.javelinstat.linalg.Vectors;

/**
 * The matrix [ZΛ B]' W [ZΛ B] + diag(Q, 0) and its Cholesky factor L, where Q is the identity but
 * for {@link Chains}, and the border B is any few dense columns (Bates, Alday and Kokandakar 2025,
 * arXiv:2505.11674). The cross-products are formed once, so a new Λ costs nothing per row. An
 * instance is a workspace for one thread.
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
  private double[] inverse = new double[0];
  private final Chains chains;
  private final int[][] chainSlots;
  private double chainDeterminant;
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

    chains = layout.chains();
    chainSlots = chains.slots(pattern);
    corner = new double[border * border];
  }

  /** An array of a value for each row, chosen by two terms; the border counts as the last term. */
  @FunctionalInterface
  public interface ByPair {
    /** The array for two terms, of which the first does not come after the second. */
    double[] of(int first, int second);
  }

  private record Shared(double[] values) implements ByPair {
    @Override
    public double[] of(int first, int second) {
      return values;
    }
  }

  /** Forms the cross-products of each term's columns z and the border columns. */
  public void assemble(double[][][] z, double[][] borderColumns, double[] weights) {
    assemble(z, borderColumns, new Shared(weights));
  }

  /** Forms the cross-products with weights that differ by pair, as between linear predictors. */
  public void assemble(double[][][] z, double[][] borderColumns, ByPair weights) {
    for (CrossBlock block : blocks) {
      double[][] right = block.second == terms ? borderColumns : z[block.second];
      block.assemble(z[block.first], right, weights.of(block.first, block.second), 0);
    }
    if (border > 0) {
      corner = Columns.gram(borderColumns, weights.of(terms, terms));
    }
  }

  /** Multiplies the border's own sums of squares, to steady a border that is nearly singular. */
  public void inflateBorder(double factor) {
    for (int j = 0; j < border; j++) {
      corner[j + j * border] *= factor;
    }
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

  /** The weighted product of border columns i and j, for i at least j. */
  public double borderProduct(int i, int j) {
    return corner[i + j * border];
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
    chainDeterminant = chains.addTo(lambda, chainSlots, values);
    for (int j = 0; j < border; j++) {
      System.arraycopy(
          corner, j + j * border, values, pattern.slot(effects + j, effects + j), border - j);
    }
    return cholesky.factor();
  }

  /** 2 log |L| over the random effects and the first few border columns, less log |Q|. */
  public double logDeterminant(int borderColumns) {
    return cholesky.logDeterminant(effects + borderColumns) + chainDeterminant;
  }

  /** Entry (i, j) of the border's own block of L, for i at least j. */
  public double borderFactor(int i, int j) {
    return cholesky.values()[pattern.slot(effects + i, effects + j)];
  }

  /** The leading square of the given order of the border's own block of L. */
  public double[] borderFactor(int order) {
    double[] factor = new double[order * order];
    for (int j = 0; j < order; j++) {
      System.arraycopy(
          cholesky.values(),
          pattern.slot(effects + j, effects + j),
          factor,
          j + j * order,
          order - j);
    }
    return factor;
  }

  /** Solves L x = b in place; the vector holds the effects by their places, then the border. */
  public void forward(double[] b) {
    cholesky.forward(b);
  }

  /** Solves L' x = b in place. */
  public void backward(double[] b) {
    cholesky.backward(b);
  }

  /** Weights for {@link #invert}: 1 for each random effect, and as given for the border. */
  public double[] pivotWeights(double borderWeight) {
    double[] weights = Vectors.filled(effects + border, 1);
    Arrays.fill(weights, effects, weights.length, borderWeight);
    return weights;
  }

  /**
   * Forms S = L⁻ᵀ diag(c) L⁻¹ where the cross-products are not zero. The methods below use it, and
   * must be given the Λ of the last {@link #factor}.
   */
  public void invert(double[] c) {
    inverse = cholesky.weightedInverse(c);
  }

  /** Entry (a, b) of Λ S Λ' for each level of a term, at index a + b times the term's width. */
  public double[][] levelCovariances(int term, double[] lambda) {
    return diagonalBlocks[term].covariances(lambda, lambda, inverse);
  }

  /** Adds each row's [zΛ B] S [zΛ B]' to {@code out}, every pair of terms to its own array. */
  public void addLeverages(
      double[][][] z, double[][] borderColumns, double[][] lambda, ByPair out) {
    for (CrossBlock block : blocks) {
      boolean toBorder = block.second == terms;
      double[][] covariances =
          block.covariances(lambda[block.first], toBorder ? null : lambda[block.second], inverse);
      block.addQuadraticForms(
          z[block.first],
          toBorder ? borderColumns : z[block.second],
          covariances,
          out.of(block.first, block.second));
    }
    for (int b = 0; b < border; b++) {
      double[] sums = out.of(terms, terms);
      for (int a = b; a < border; a++) {
        double entry = (a == b ? 1 : 2) * inverse[pattern.slot(effects + a, effects + b)];
        for (int i = 0; i < sums.length && entry != 0; i++) {
          sums[i] += entry * borderColumns[a][i] * borderColumns[b][i];
        }
      }
    }
  }

  /** The diagonal of the hat matrix of the effects and the first few border columns. */
  public double[] hatValues(
      double[][][] z, double[][] borderColumns, double[][] lambda, double[] weights, int columns) {
    double[] pivots = pivotWeights(0);
    Arrays.fill(pivots, effects, effects + columns, 1);
    invert(pivots);
    double[] values = new double[weights.length];
    addLeverages(z, borderColumns, lambda, new Shared(values));
    for (int i = 0; i < values.length; i++) {
      values[i] *= weights[i];
    }
    return values;
  }

  /** Adds to {@code gradient} the derivatives in each Λ of Σ cⱼ log Lⱼⱼ². */
  public void addGradient(double[][] lambda, double[][] gradient) {
    chains.addDeterminantGradient(lambda, chainSlots, inverse, gradient);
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
