package org.javelinstat.bridge.policy;

import java.util.Arrays;
import java.util.function.Function;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.policy.Batching;
import org.javelinstat.policy.EffectModel;
import org.javelinstat.policy.LearnedPolicies;
import org.javelinstat.policy.Learner;
import org.javelinstat.policy.Study;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;

/** Reads the studies of a Cram job, which are consecutive blocks of rows, and their learner. */
final class CramReader {
  private final RList args;
  private final JobContext context;
  private final double[] baseline;
  private final double[] covariates;
  private final double[] treatment;
  private final double[] outcome;
  private final double[] propensity;
  private final Learner learner;

  CramReader(RList args, JobContext context) {
    this.args = args;
    this.context = context;
    baseline = args.doubles("baseline");
    covariates = learnsInR() ? new double[0] : args.doubles("x");
    treatment = args.doubles("treatment");
    outcome = args.doubles("outcome");
    propensity = args.doubles("propensity");
    if (learnsInR()) {
      learner = null;
    } else {
      RList settings = args.list("learner");
      learner = args.flag("forest") ? ForestJob.read(settings) : NetJob.read(settings);
    }
  }

  boolean learnsInR() {
    return !args.has("learner");
  }

  double[] baseline() {
    return baseline;
  }

  Batching batching() {
    return args.has("labels")
        ? Batching.labelled(args.ints("labels"))
        : Batching.random(args.integer("batches"));
  }

  Study study(int block) {
    int from = block * baseline.length;
    int to = from + baseline.length;
    return new Study(
        Columns.slice(covariates, covariates.length / outcome.length, from, to),
        Arrays.copyOfRange(treatment, from, to),
        Arrays.copyOfRange(outcome, from, to),
        Arrays.copyOfRange(propensity, from, to));
  }

  Learner learner(int block) {
    return args.flag("asks_response") ? new AskingLearner(block) : learner;
  }

  RList write(EffectModel model) {
    return args.flag("forest") ? ForestJob.write(model) : NetJob.write(model);
  }

  /** Has R run its own learner on these batches. */
  RList askToLearn(int block, int[][] batches) {
    return context.ask(putBatches(question("learn", block), batches).build());
  }

  LearnedPolicies policies(RList answer) {
    return new LearnedPolicies(Columns.read(answer, "policies"), null, 0);
  }

  /** Adds the batches' rows, from one and end to end, and their sizes. */
  static RList.Builder putBatches(RList.Builder list, int[][] batches) {
    int[] sizes = new int[batches.length];
    int total = 0;
    for (int t = 0; t < batches.length; t++) {
      sizes[t] = batches[t].length;
      total += sizes[t];
    }
    int[] rows = new int[total];
    int next = 0;
    for (int[] batch : batches) {
      for (int row : batch) {
        rows[next++] = row + 1;
      }
    }
    return list.put("rows", rows).put("sizes", sizes);
  }

  private static RList.Builder question(String topic, int block) {
    return RList.builder().put("topic", topic).put("block", block + 1);
  }

  /** Regresses an outcome that R works out afresh for each training set. */
  private final class AskingLearner implements Learner {
    private final int block;

    AskingLearner(int block) {
      this.block = block;
    }

    @Override
    public Prepared prepare(Study study) {
      return new Prepared() {
        @Override
        public Function<RunControl, EffectModel> plan(int[] rows, RRandom random) {
          RList question = putBatches(question("response", block), new int[][] {rows}).build();
          double[] values = context.ask(question).doubles("response");
          double[] response = new double[baseline.length];
          for (int i = 0; i < rows.length; i++) {
            response[rows[i]] = values[i];
          }
          Study transformed = new Study(study.x(), study.treatment(), response, study.propensity());
          return learner.prepare(transformed).plan(rows, random);
        }
      };
    }
  }
}
