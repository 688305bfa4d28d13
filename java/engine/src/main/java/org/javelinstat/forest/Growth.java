package org.javelinstat.forest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.javelinstat.linalg.TooLargeException;
import org.javelinstat.replicate.RunControl;

/** The growing of one forest, a group of trees at a time. */
final class Growth extends Tasks<TreeGrower, Tree[]> {
  /** A tree of one leaf, with its arrays and its seed. */
  private static final double LEAST_TREE_BYTES = 100;

  private final SortedColumns x;
  private final ForestOptions options;
  private final Response response;
  private final RunControl control;
  private final long[] seeds;

  Growth(SortedColumns x, Response response, ForestOptions options, RunControl control) {
    ForestOptions.Sampling sampling = options.sampling();
    if (sampling.treeRows(x.rows()) <= sampling.firstFillingRow(x.rows())) {
      throw new IllegalArgumentException(
          "A forest cannot fill its leaves from "
              + x.rows()
              + " training rows. Make the first `batch` larger, raise `sample.fraction` or lower"
              + " `honesty.fraction`.");
    }
    TooLargeException.check(
        "A forest of `num.trees` = " + options.trees(),
        options.trees(),
        LEAST_TREE_BYTES * options.trees());
    this.x = x;
    this.response = response;
    this.options = options;
    this.control = control;
    seeds = new long[(options.trees() - 1) / sampling.groupSize() + 1];
  }

  List<Tree> trees(SplittableRandom random) {
    for (int group = 0; group < seeds.length; group++) {
      seeds[group] = random.nextLong();
    }
    List<Tree> trees = new ArrayList<>();
    for (Tree[] group : run(seeds.length, control)) {
      Collections.addAll(trees, group);
    }
    return trees;
  }

  @Override
  public TreeGrower newWorkspace() {
    return new TreeGrower(x, response, options);
  }

  @Override
  public Tree[] fit(Integer group, TreeGrower grower) {
    return grower.growGroup(seeds[group], control);
  }
}
