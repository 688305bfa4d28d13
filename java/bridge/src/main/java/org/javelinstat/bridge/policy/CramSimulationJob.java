package org.javelinstat.bridge.policy;

import java.util.List;
import java.util.function.Function;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.policy.CramLearning;
import org.javelinstat.policy.CramSimulation;
import org.javelinstat.policy.CramSimulation.Outcomes;
import org.javelinstat.policy.CramSimulation.Replicate;
import org.javelinstat.policy.CramSimulation.Rollout;
import org.javelinstat.policy.LearnedPolicies;
import org.javelinstat.policy.Performance;
import org.javelinstat.policy.Performance.Attempt;
import org.javelinstat.policy.Population;
import org.javelinstat.policy.Study;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;

/** Runs a Cram simulation, and asks R for each replicate's potential outcomes. */
final class CramSimulationJob implements Job {
  /** Estimate, error, two limits and truth, for delta and for the value; then the share treated. */
  private static final int COLUMNS = 11;

  @Override
  public RList run(RList args, JobContext context) {
    CramReader reader = new CramReader(args, context);
    Scenario scenario = new Scenario(reader, reader.learnsInR() ? null : population(args), context);
    CramSimulation.Result result =
        new CramSimulation(reader.batching(), args.number("alpha"))
            .run(scenario, args.integer("replicates"), context.random(), context.control());
    List<Replicate> replicates = result.replicates();
    double[] table = new double[COLUMNS * replicates.size()];
    int next = 0;
    int undefined = 0;
    for (Replicate replicate : replicates) {
      for (Attempt attempt : List.of(replicate.delta(), replicate.value())) {
        for (double number : CramJob.numbers(attempt.interval())) {
          table[next++] = number;
        }
        table[next++] = attempt.truth();
      }
      table[next++] = replicate.proportionTreated();
      undefined += replicate.undefined();
    }
    return RList.builder()
        .put("treated", result.proportionTreated())
        .put("delta", numbers(result.delta()))
        .put("value", numbers(result.value()))
        .putMatrix("replicates", table, COLUMNS, replicates.size())
        .put("undefined", undefined)
        .build();
  }

  private static Population population(RList args) {
    return new Population(
        Columns.read(args, "population"), args.has("members") ? args.ints("members") : null);
  }

  private static double[] numbers(Performance found) {
    return new double[] {
      found.estimate(),
      found.standardError(),
      found.bias(),
      found.coverage(),
      Double.isNaN(found.varianceBias()) ? RList.NA_REAL : found.varianceBias(),
      Double.isNaN(found.biasError()) ? RList.NA_REAL : found.biasError(),
      found.coverageError()
    };
  }

  private record Scenario(CramReader reader, Population population, JobContext context)
      implements CramSimulation.Scenario {
    @Override
    public Study study(int replicate) {
      return reader.study(replicate);
    }

    @Override
    public Function<RunControl, Rollout> plan(
        int replicate, Study study, int[][] batches, RRandom random) {
      if (reader.learnsInR()) {
        RList answer = reader.askToLearn(replicate, batches);
        return control -> new Rollout(reader.policies(answer), answer.doubles("rollout"));
      }
      CramLearning learning =
          new CramLearning(study, batches, reader.baseline(), reader.learner(replicate), random);
      return control -> {
        LearnedPolicies learned = learning.fit(control);
        return new Rollout(learned, population.policy(learned.model(), control));
      };
    }

    @Override
    public Outcomes outcomes(RRandom random) {
      RList answer = context.ask(RList.builder().put("topic", "outcomes").build());
      return new Outcomes(answer.number("untreated"), answer.doubles("effects"));
    }
  }
}
