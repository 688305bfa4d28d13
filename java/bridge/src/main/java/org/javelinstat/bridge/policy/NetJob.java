package org.javelinstat.bridge.policy;

import java.util.Arrays;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.policy.CramEstimates;
import org.javelinstat.policy.Study;

/**
 * {@code net.estimates} gives the Cram estimates of given policies, and {@code net.coefficients}
 * reads an elastic net's path at any lambda.
 */
public final class NetJob implements Job {
  private final boolean estimates;

  private NetJob(boolean estimates) {
    this.estimates = estimates;
  }

  public static Job find(String name) {
    return switch (name) {
      case "estimates" -> new NetJob(true);
      case "coefficients" -> new NetJob(false);
      default -> null;
    };
  }

  @Override
  public RList run(RList args, JobContext context) {
    return estimates ? estimate(args) : NetModels.interpolate(args);
  }

  private static RList estimate(RList args) {
    Study study =
        new Study(
            new double[0][],
            args.doubles("treatment"),
            args.doubles("outcome"),
            args.doubles("propensity"));
    int[] rows = args.ints("rows");
    int[] sizes = args.ints("sizes");
    int[][] batches = new int[sizes.length][];
    int from = 0;
    for (int j = 0; j < sizes.length; j++) {
      batches[j] = Arrays.copyOfRange(rows, from, from + sizes[j]);
      from += sizes[j];
    }
    double[][] policies = Matrices.columns(args.doubles("policies"), study.outcome().length);
    CramEstimates estimates = CramEstimates.of(study, policies, batches);
    return RList.builder()
        .put("delta", estimates.delta())
        .put("delta_variance", estimates.deltaVariance())
        .put("value", estimates.value())
        .put("value_variance", estimates.valueVariance())
        .build();
  }
}
