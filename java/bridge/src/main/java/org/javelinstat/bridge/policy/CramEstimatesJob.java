package org.javelinstat.bridge.policy;

import java.util.Arrays;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.policy.CramEstimates;
import org.javelinstat.policy.Study;

/** Gives the Cram estimates of policies that were learned elsewhere. */
final class CramEstimatesJob implements Job {
  @Override
  public RList run(RList args, JobContext context) {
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
    double[][] policies = Columns.read(args, "policies");
    CramEstimates estimates = CramEstimates.of(study, policies, batches);
    return RList.builder()
        .put("delta", estimates.delta())
        .put("delta_variance", estimates.deltaVariance())
        .put("value", estimates.value())
        .put("value_variance", estimates.valueVariance())
        .build();
  }
}
