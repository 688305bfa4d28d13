package org.javelinstat.bridge.policy;

import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.policy.CramLearning;
import org.javelinstat.policy.Evaluation;
import org.javelinstat.policy.Interval;
import org.javelinstat.policy.LearnedPolicies;
import org.javelinstat.policy.Study;

/** Learns policies from one study and, if given an {@code alpha}, evaluates the last. */
public final class CramJob implements Job {
  public static Job find(String name) {
    return switch (name) {
      case "learn" -> new CramJob();
      case "simulate" -> new CramSimulationJob();
      case "estimates" -> new CramEstimatesJob();
      default -> null;
    };
  }

  @Override
  public RList run(RList args, JobContext context) {
    CramReader reader = new CramReader(args, context);
    Study study = reader.study(0);
    int rows = study.outcome().length;
    int[][] batches = reader.batching().split(rows, context.random());
    RList.Builder reply = RList.builder();
    LearnedPolicies learned;
    if (reader.learnsInR()) {
      learned = reader.policies(reader.askToLearn(0, batches));
    } else {
      learned =
          new CramLearning(study, batches, reader.baseline(), reader.learner(0), context.random())
              .fit(context.control());
      reply.put("model", reader.write(learned.model()));
    }
    reply.put("undefined", learned.undefined());
    if (args.has("alpha")) {
      Evaluation found = Evaluation.of(study, batches, learned, args.number("alpha"));
      return reply
          .put("delta", numbers(found.delta()))
          .put("value", numbers(found.value()))
          .put("treated", found.proportionTreated())
          .build();
    }
    return Columns.put(CramReader.putBatches(reply, batches), "policies", learned.policies())
        .build();
  }

  static double[] numbers(Interval interval) {
    return new double[] {
      interval.estimate(), interval.standardError(), interval.lower(), interval.upper()
    };
  }
}
