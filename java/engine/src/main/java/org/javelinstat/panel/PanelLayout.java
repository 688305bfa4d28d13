package org.javelinstat.panel;

/**
 * The columns of the extended two-way fixed effects design X, and the fusion basis M with beta = M
 * theta (Faletto 2025, "Fused extended two-way fixed effects for difference-in-differences with
 * staggered adoptions").
 *
 * <p>There are T periods, R cohorts and d covariates. A cell is a cohort in one of its treated
 * periods; the K cells run cohort by cohort, time fastest. All indices start at zero. X has no
 * intercept, and in a block of products the covariate runs fastest.
 *
 * <p>M is block diagonal. A cohort's or period's coefficient sums theta over itself and all later
 * ones. A cell's sums theta over the first cells of earlier cohorts and its own cohort's cells so
 * far.
 */
public final class PanelLayout {
  /** The blocks of X, in order. */
  public enum Block {
    /** R cohort dummies. */
    COHORT,
    /** Dummies of all periods but the first. */
    PERIOD,
    /** The d covariates. */
    COVARIATE,
    /** Cohort dummies times covariates. */
    COHORT_BY_COVARIATE,
    /** Period dummies times covariates. */
    PERIOD_BY_COVARIATE,
    /** K cell dummies, whose coefficients are the treatment effects. */
    CELL,
    /** Cell dummies times covariates centred in the cohort. */
    CELL_BY_COVARIATE
  }

  private final int periods;
  private final int covariates;
  private final int[] starts;
  private final int[] firstCells;
  private final int[] offsets;

  /** Lays out T periods, cohorts first treated in the periods {@code starts}, and d covariates. */
  public PanelLayout(int periods, int[] starts, int covariates) {
    long cohorts = starts.length;
    long cells = 0;
    firstCells = new int[starts.length + 1];
    for (int r = 0; r < starts.length; r++) {
      if (starts[r] <= (r == 0 ? 0 : starts[r - 1]) || starts[r] >= periods) {
        throw new IllegalArgumentException(
            "Cohorts must start in rising order, between the second period and the last.");
      }
      cells += periods - starts[r];
      firstCells[r + 1] = (int) cells;
    }
    if (cohorts == 0 || covariates < 0) {
      throw new IllegalArgumentException(
          "A design needs a treated cohort, and zero or more covariates.");
    }
    long d = covariates;
    if ((d + 1.0) * (cohorts + periods + cells) >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "So many periods, cohorts and covariates give over two billion coefficients.");
    }
    long[] sizes = {cohorts, periods - 1L, d, d * cohorts, d * (periods - 1), cells, d * cells};
    offsets = new int[sizes.length + 1];
    for (int b = 0; b < sizes.length; b++) {
      offsets[b + 1] = offsets[b] + (int) sizes[b];
    }
    this.periods = periods;
    this.starts = starts.clone();
    this.covariates = covariates;
  }

  /** Returns T. */
  public int periods() {
    return periods;
  }

  /** Returns R. */
  public int cohorts() {
    return starts.length;
  }

  /** Returns d. */
  public int covariates() {
    return covariates;
  }

  /** Returns K. */
  public int cells() {
    return firstCells[starts.length];
  }

  /** Returns the number of columns, p. */
  public int columns() {
    return offsets[offsets.length - 1];
  }

  /** Returns the number of columns that are no product with a covariate. */
  public int mainColumns() {
    return offset(Block.COHORT_BY_COVARIATE) + cells();
  }

  /** Returns each cohort's first treated period. */
  public int[] starts() {
    return starts.clone();
  }

  /** Returns a cohort's first treated period. */
  public int start(int cohort) {
    return starts[cohort];
  }

  /** Returns a cohort's first cell, or K for cohort R. */
  public int firstCell(int cohort) {
    return firstCells[cohort];
  }

  /** Returns the cell of a cohort in one of its treated periods. */
  public int cell(int cohort, int period) {
    return firstCells[cohort] + period - starts[cohort];
  }

  /** Returns a block's first column. */
  @SuppressWarnings("EnumOrdinal") // The blocks are declared in the order of the columns.
  public int offset(Block block) {
    return offsets[block.ordinal()];
  }

  /** Returns a block's number of columns. */
  @SuppressWarnings("EnumOrdinal")
  public int size(Block block) {
    return offsets[block.ordinal() + 1] - offset(block);
  }

  /** Returns each cohort's mean of {@code beta} over its cells. */
  public double[] cohortEffects(double[] beta) {
    double[] effects = new double[cohorts()];
    for (int r = 0; r < effects.length; r++) {
      for (int k = firstCells[r]; k < firstCells[r + 1]; k++) {
        effects[r] += beta[offset(Block.CELL) + k];
      }
      effects[r] /= periods - starts[r];
    }
    return effects;
  }

  /** Returns beta = M theta. */
  public double[] multiply(double[] theta) {
    double[] beta = theta.clone();
    sumBackwards(beta, Block.COHORT, 1);
    sumBackwards(beta, Block.PERIOD, 1);
    sumBackwards(beta, Block.COHORT_BY_COVARIATE, covariates);
    sumBackwards(beta, Block.PERIOD_BY_COVARIATE, covariates);
    sumCells(beta, offset(Block.CELL), 1);
    sumCells(beta, offset(Block.CELL_BY_COVARIATE), covariates);
    return beta;
  }

  /** Returns M'v, which is the row of XM when v is a row of X. */
  public double[] multiplyTransposed(double[] v) {
    double[] product = v.clone();
    sumForwards(product, Block.COHORT, 1);
    sumForwards(product, Block.PERIOD, 1);
    sumForwards(product, Block.COHORT_BY_COVARIATE, covariates);
    sumForwards(product, Block.PERIOD_BY_COVARIATE, covariates);
    sumCellsTransposed(product, offset(Block.CELL), 1);
    sumCellsTransposed(product, offset(Block.CELL_BY_COVARIATE), covariates);
    return product;
  }

  private void sumBackwards(double[] v, Block block, int width) {
    int first = offset(block);
    for (int j = first + size(block) - width - 1; j >= first; j--) {
      v[j] += v[j + width];
    }
  }

  private void sumForwards(double[] v, Block block, int width) {
    int end = offset(block) + size(block);
    for (int j = offset(block) + width; j < end; j++) {
      v[j] += v[j - width];
    }
  }

  private void sumCells(double[] v, int offset, int width) {
    for (int r = 0; r < starts.length; r++) {
      for (int k = Math.max(1, firstCells[r]); k < firstCells[r + 1]; k++) {
        add(v, offset + parent(r, k) * width, offset + k * width, width);
      }
    }
  }

  private void sumCellsTransposed(double[] v, int offset, int width) {
    for (int r = starts.length - 1; r >= 0; r--) {
      for (int k = firstCells[r + 1] - 1; k >= Math.max(1, firstCells[r]); k--) {
        add(v, offset + k * width, offset + parent(r, k) * width, width);
      }
    }
  }

  /** Returns the cell towards which cell k, of cohort r, is fused. */
  private int parent(int r, int k) {
    return k == firstCells[r] ? firstCells[r - 1] : k - 1;
  }

  private static void add(double[] v, int from, int to, int count) {
    for (int j = 0; j < count; j++) {
      v[to + j] += v[from + j];
    }
  }
}
