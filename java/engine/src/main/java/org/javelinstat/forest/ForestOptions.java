package org.javelinstat.forest;

/**
 * How a forest is grown.
 *
 * @param trees the number of trees, which is rounded up to whole groups
 * @param sampling the rows of each tree
 * @param splitting the cuts that a node may make
 */
public record ForestOptions(int trees, Sampling sampling, Splitting splitting) {
  /** The trees of a forest when no option at all is given. */
  public static final int QUICK_TREES = 100;

  /** The trees of a forest when only other options are given. */
  public static final int FULL_TREES = 2000;

  private static final int FEWEST_CENTRING_TREES = 50;

  /** Checks the options. */
  public ForestOptions {
    require(trees >= 1, "num.trees", "at least 1", trees);
  }

  /** Returns the usual options for this many trees. */
  public static ForestOptions ofTrees(int trees) {
    return new ForestOptions(trees, Sampling.DEFAULTS, Splitting.DEFAULTS);
  }

  /** The options of the regression forests that centre the outcome and the treatment. */
  ForestOptions forCentring() {
    return new ForestOptions(
        Math.max(FEWEST_CENTRING_TREES, trees / 4),
        new Sampling(sampling.fraction, 1, true, 0.5, sampling.prune),
        new Splitting(splitting.candidates, 5, splitting.alpha, splitting.imbalancePenalty, false));
  }

  private static void require(boolean holds, String name, String requirement, Number given) {
    if (!holds) {
      throw new IllegalArgumentException(
          "`" + name + "` must be " + requirement + ", not " + given + ".");
    }
  }

  /**
   * The rows of each tree.
   *
   * @param fraction the share of the training rows that a tree draws
   * @param groupSize how many trees draw from the same half of the rows; 1 for no such halves
   * @param honest whether the rows that choose the cuts differ from those that fill the leaves
   * @param honestFraction the share of an honest tree's rows that choose the cuts
   * @param prune whether a cut with no filling row on one side is removed
   */
  public record Sampling(
      double fraction, int groupSize, boolean honest, double honestFraction, boolean prune) {
    /** Honest, pruned trees, in pairs that share half the rows. */
    public static final Sampling DEFAULTS = new Sampling(0.5, 2, true, 0.5, true);

    /** Checks the options. */
    public Sampling {
      require(groupSize >= 1, "ci.group.size", "at least 1", groupSize);
      require(fraction > 0 && fraction <= 1, "sample.fraction", "above 0 and at most 1", fraction);
      require(
          groupSize == 1 || fraction <= 0.5,
          "sample.fraction",
          "at most 0.5 unless `ci.group.size` is 1",
          fraction);
      require(
          honestFraction > 0 && honestFraction < 1,
          "honesty.fraction",
          "between 0 and 1",
          honestFraction);
    }

    int groupRows(int rows) {
      return groupSize == 1 ? (int) (rows * fraction) : rows / 2;
    }

    int treeRows(int rows) {
      return groupSize == 1 ? groupRows(rows) : (int) Math.ceil(groupRows(rows) * 2 * fraction);
    }

    int choosingRows(int rows) {
      return honest ? (int) Math.ceil(treeRows(rows) * honestFraction) : treeRows(rows);
    }

    /** Where the filling rows start among a tree's rows. */
    int firstFillingRow(int rows) {
      return honest ? choosingRows(rows) : 0;
    }
  }

  /**
   * The cuts that a node may make.
   *
   * @param candidates the mean number of columns tried at a node; 0 for min(p, sqrt(p) + 20)
   * @param nodeSize a node of no more rows is a leaf
   * @param alpha the least share of its parent's size that a child may have
   * @param imbalancePenalty the multiple of 1/size, for each child, that a cut's score loses
   * @param stabilize whether a causal tree measures size by the spread of the treatment
   */
  public record Splitting(
      int candidates, int nodeSize, double alpha, double imbalancePenalty, boolean stabilize) {
    /** Stabilised cuts with no penalty. */
    public static final Splitting DEFAULTS = new Splitting(0, 5, 0.05, 0, true);

    /** Checks the options. */
    public Splitting {
      require(candidates >= 0, "mtry", "positive", candidates);
      require(nodeSize >= 1, "min.node.size", "at least 1", nodeSize);
      require(alpha >= 0 && alpha <= 0.25, "alpha", "from 0 to 0.25", alpha);
      require(imbalancePenalty >= 0, "imbalance.penalty", "at least 0", imbalancePenalty);
    }

    double meanCandidates(int columns) {
      return candidates > 0 ? candidates : Math.min(columns, Math.ceil(Math.sqrt(columns) + 20));
    }
  }
}
