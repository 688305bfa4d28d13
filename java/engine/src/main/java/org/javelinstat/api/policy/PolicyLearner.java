package org.javelinstat.api.policy;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.forest.ForestOptions;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.penalized.Folds;
import org.javelinstat.penalized.NetOptions;
import org.javelinstat.policy.CramLearning;
import org.javelinstat.policy.EffectModel;
import org.javelinstat.policy.ForestLearner;
import org.javelinstat.policy.LearnedPolicies;
import org.javelinstat.policy.Learner;
import org.javelinstat.policy.LeastSquaresLearner;
import org.javelinstat.policy.NetLearner;
import org.javelinstat.policy.Population;
import org.javelinstat.policy.Regression;
import org.javelinstat.policy.Study;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;

/** A way to learn a policy. The built-in ones treat where the estimated effect is positive. */
public final class PolicyLearner {
  /** What a linear learner regresses on what. */
  public enum Target {
    /** The outcome on the covariates and the treatment. */
    S_LEARNER,
    /** Y D / e - Y (1 - D) / (1 - e), whose mean is the effect, on the covariates. */
    M_LEARNER
  }

  /** The policies after each batch at the study's rows, and the last as a rule. */
  record Learned(LearnedPolicies policies, Policy last) {}

  /** Makes its draws at once, and leaves what it can of the fits for any thread. */
  interface Planner {
    Function<RunControl, Learned> plan(
        Study study, int[][] batches, double[] baseline, RRandom random);
  }

  private final Planner planner;

  private PolicyLearner(Planner planner) {
    this.planner = planner;
  }

  /** {@return a causal forest of 100 trees (Athey, Tibshirani and Wager 2019)} */
  public static PolicyLearner causalForest() {
    return causalForest(ForestOptions.QUICK_TREES);
  }

  /** {@return a causal forest of so many trees} */
  public static PolicyLearner causalForest(int trees) {
    return builtIn(
        new ForestLearner(
            ForestOptions.ofTrees(Require.atLeast("trees", trees, 1)),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            OptionalLong.empty()));
  }

  /**
   * {@return a cross-validated elastic net, from ridge at {@code mixing} 0 to the lasso at 1} R's
   * {@code learner_type = "ridge"} has mixing 1 unless told otherwise.
   */
  public static PolicyLearner elasticNet(Target target, double mixing) {
    NetOptions usual = NetOptions.DEFAULTS;
    NetOptions options =
        new NetOptions(
            Range.UNIT.check("mixing", mixing),
            usual.grid(),
            usual.standardize(),
            usual.intercept(),
            usual.factors());
    return builtIn(
        new NetLearner(Regression.valueOf(target.name()), options, Folds.USUAL, new int[0]));
  }

  /** {@return a least-squares regression} */
  public static PolicyLearner leastSquares(Target target) {
    return builtIn(new LeastSquaresLearner(Regression.valueOf(target.name())));
  }

  /** {@return your own learner, which is called on the calling thread with ever more batches} */
  public static PolicyLearner of(Function<Experiment, Policy> fit) {
    Objects.requireNonNull(fit, "fit");
    return new PolicyLearner(
        (study, batches, baseline, random) -> {
          double[][] policies = new double[batches.length + 1][];
          policies[0] = baseline;
          Policy last = null;
          for (int t = 1; t <= batches.length; t++) {
            Interrupts.check();
            last =
                checked(
                    fit.apply(
                        Experiment.ofRows(
                            study,
                            Arrays.stream(batches, 0, t).flatMapToInt(Arrays::stream).toArray())));
            policies[t] = last.chances(Experiment.flat(study.x()), baseline.length);
          }
          Learned learned = new Learned(new LearnedPolicies(policies, null, 0), last);
          return control -> learned;
        });
  }

  private static Policy checked(Policy policy) {
    return (covariates, rows) -> {
      double[] chances = policy.chances(covariates, rows);
      Require.length("chances", chances.length, rows);
      return Range.UNIT.copy("chances", chances);
    };
  }

  private static PolicyLearner builtIn(Learner learner) {
    return new PolicyLearner(
        (study, batches, baseline, random) -> {
          CramLearning learning = new CramLearning(study, batches, baseline, learner, random);
          return control -> {
            LearnedPolicies learned = learning.fit(control);
            return new Learned(learned, rule(learned.model(), study.x().length));
          };
        });
  }

  private static Policy rule(EffectModel model, int columns) {
    return (covariates, rows) -> {
      Require.length("covariates", covariates.length, (long) rows * columns);
      return new Population(Experiment.columns(covariates, rows), null)
          .policy(model, RunControl.defaults().withThreads(1));
    };
  }

  Planner planner() {
    return planner;
  }
}
