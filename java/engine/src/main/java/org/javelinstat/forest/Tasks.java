package org.javelinstat.forest;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.Experiment;
import org.javelinstat.replicate.ReplicateRunner;
import org.javelinstat.replicate.ResultSink;
import org.javelinstat.replicate.RunControl;
import org.javelinstat.replicate.Verdict;

/** Numbered pieces of work that take nothing from R's stream. */
abstract class Tasks<W, R> implements Experiment<Integer, W, R> {
  @Override
  public final Integer draw(int index, RRandom random) {
    return index;
  }

  /** Returns the results in order, whatever the number of threads. */
  final List<R> run(int count, RunControl control) {
    List<R> results = new ArrayList<>(count);
    if (control.threads() == 1 || count <= 1) {
      W workspace = newWorkspace();
      for (int index = 0; index < count; index++) {
        results.add(fit(index, workspace));
      }
    } else {
      ResultSink<R> sink =
          (index, result) -> {
            results.add(result);
            return Verdict.KEEP;
          };
      RunControl quiet = control.withProgress(null);
      ReplicateRunner.run(this, count, RRandom.seeded(0), quiet, sink);
    }
    return results;
  }
}
