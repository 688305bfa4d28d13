package org.javelinstat.bridge.policy;

import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.penalized.CrossValidatedNet;
import org.javelinstat.penalized.Folds;
import org.javelinstat.penalized.NetOptions;
import org.javelinstat.penalized.NetPath;
import org.javelinstat.policy.EffectModel;
import org.javelinstat.policy.Learner;
import org.javelinstat.policy.LeastSquaresLearner;
import org.javelinstat.policy.LinearEffect;
import org.javelinstat.policy.NetLearner;
import org.javelinstat.policy.Regression;

/** Reads an elastic net's path at any lambda, and carries the linear learners to and from R. */
public final class NetJob implements Job {
  public static Job find(String name) {
    return name.equals("coefficients") ? new NetJob() : null;
  }

  @Override
  public RList run(RList args, JobContext context) {
    NetPath path = new NetPath(args.doubles("lambda"), Columns.read(args, "path"));
    double[] lambdas = args.doubles("s");
    double[][] columns = new double[lambdas.length][];
    for (int k = 0; k < lambdas.length; k++) {
      columns[k] = path.at(lambdas[k]);
    }
    return Columns.put(RList.builder(), "coefficients", columns).build();
  }

  /** Reads the list of R's {@code net_learner()}. */
  static Learner read(RList learner) {
    Regression regression = Regression.valueOf(learner.text("regression"));
    if (!learner.flag("penalized")) {
      return new LeastSquaresLearner(regression);
    }
    return new NetLearner(
        regression,
        options(learner),
        learner.has("nfolds") ? learner.integer("nfolds") : Folds.USUAL,
        learner.has("foldid") ? learner.ints("foldid") : new int[0]);
  }

  private static NetOptions options(RList given) {
    NetOptions usual = NetOptions.DEFAULTS;
    return new NetOptions(
        given.has("alpha") ? given.number("alpha") : usual.alpha(),
        new NetOptions.Grid(
            given.has("lambda") ? given.doubles("lambda") : usual.grid().given(),
            given.has("nlambda") ? given.integer("nlambda") : usual.grid().size(),
            given.has("lambda.min.ratio")
                ? given.number("lambda.min.ratio")
                : usual.grid().ratio()),
        given.has("standardize") ? given.flag("standardize") : usual.standardize(),
        given.has("intercept") ? given.flag("intercept") : usual.intercept(),
        given.has("penalty.factor") ? given.doubles("penalty.factor") : usual.factors());
  }

  /** Writes the list for R's {@code as_net_model()}. */
  static RList write(EffectModel model) {
    LinearEffect linear = (LinearEffect) model;
    RList.Builder reply =
        RList.builder()
            .put("regression", linear.regression().name())
            .put("coefficients", linear.coefficients());
    if (linear.net().isPresent()) {
      CrossValidatedNet net = linear.net().get();
      reply
          .put("lambda", net.path().lambdas())
          .put("cvm", net.errors())
          .put("cvsd", net.standardErrors())
          .put("index", new int[] {net.best() + 1, net.simplest() + 1});
      Columns.put(reply, "path", net.path().coefficients());
    }
    return reply.build();
  }
}
