package org.javelinstat.bridge.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.forest.CausalForest;
import org.javelinstat.forest.ForestOptions;
import org.javelinstat.forest.ForestOptions.Sampling;
import org.javelinstat.forest.ForestOptions.Splitting;
import org.javelinstat.forest.Tree;
import org.javelinstat.policy.EffectModel;
import org.javelinstat.policy.ForestEffects;
import org.javelinstat.policy.ForestLearner;
import org.javelinstat.policy.Learner;

/** Predicts from a causal forest, and carries its options and trees to and from R. */
public final class ForestJob implements Job {
  public static Job find(String name) {
    return name.equals("predict") ? new ForestJob() : null;
  }

  @Override
  public RList run(RList args, JobContext context) {
    CausalForest forest = readForest(args.list("model"));
    double[] effects =
        args.has("x")
            ? forest.effects(Columns.read(args, "x"), context.control())
            : forest.outOfBagEffects(context.control());
    return RList.builder().put("effects", effects).build();
  }

  /** Reads what R's {@code forest_learner()} gives. */
  static Learner read(RList args) {
    int trees = args.flag("customised") ? ForestOptions.FULL_TREES : ForestOptions.QUICK_TREES;
    Sampling rows = Sampling.DEFAULTS;
    Splitting cuts = Splitting.DEFAULTS;
    ForestOptions options =
        new ForestOptions(
            whole(args, "num.trees", trees),
            new Sampling(
                number(args, "sample.fraction").orElse(rows.fraction()),
                whole(args, "ci.group.size", rows.groupSize()),
                flag(args, "honesty", rows.honest()),
                number(args, "honesty.fraction").orElse(rows.honestFraction()),
                flag(args, "honesty.prune.leaves", rows.prune())),
            new Splitting(
                whole(args, "mtry", cuts.candidates()),
                whole(args, "min.node.size", cuts.nodeSize()),
                number(args, "alpha").orElse(cuts.alpha()),
                number(args, "imbalance.penalty").orElse(cuts.imbalancePenalty()),
                flag(args, "stabilize.splits", cuts.stabilize())));
    OptionalLong seed =
        args.has("seed") ? OptionalLong.of((long) args.number("seed")) : OptionalLong.empty();
    return new ForestLearner(options, number(args, "Y.hat"), number(args, "W.hat"), seed);
  }

  static RList write(EffectModel model) {
    CausalForest forest = ((ForestEffects) model).forest();
    List<RList> trees = new ArrayList<>();
    for (Tree tree : forest.trees()) {
      trees.add(
          RList.builder()
              .put("columns", tree.columns())
              .put("cuts", tree.cuts())
              .put("links", tree.links())
              .put("means", tree.means())
              .put("drawn", tree.drawn())
              .build());
    }
    return Columns.put(RList.builder().put("trees", trees), "x", forest.training()).build();
  }

  private static CausalForest readForest(RList model) {
    List<Tree> trees = new ArrayList<>();
    for (RList tree : model.lists("trees")) {
      trees.add(
          new Tree(
              tree.ints("columns"),
              tree.doubles("cuts"),
              tree.ints("links"),
              tree.doubles("means"),
              tree.ints("drawn")));
    }
    return new CausalForest(trees, Columns.read(model, "x"));
  }

  private static OptionalDouble number(RList args, String name) {
    return args.has(name) ? OptionalDouble.of(args.number(name)) : OptionalDouble.empty();
  }

  private static int whole(RList args, String name, int otherwise) {
    return args.has(name) ? args.integer(name) : otherwise;
  }

  private static boolean flag(RList args, String name, boolean otherwise) {
    return args.has(name) ? args.flag(name) : otherwise;
  }
}
