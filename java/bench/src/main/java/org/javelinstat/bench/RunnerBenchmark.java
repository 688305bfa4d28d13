package org.javelinstat.bench;

import java.util.concurrent.TimeUnit;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.Experiment;
import org.javelinstat.replicate.ReplicateRunner;
import org.javelinstat.replicate.RunControl;
import org.javelinstat.replicate.Verdict;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Microseconds per replicate in a short run, the start and end of its threads included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(RunnerBenchmark.REPLICATES)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class RunnerBenchmark {
  static final int REPLICATES = 250;

  @Param({"1", "2"})
  public int threads;

  /** The cost of a fit in JMH's tokens, of about 2 ns each. With none, only overhead is left. */
  @Param({"0", "10000"})
  public int tokens;

  private final RRandom stream = RRandom.seeded(1);

  @Benchmark
  public int run() {
    RunControl control = RunControl.defaults().withThreads(threads);
    return ReplicateRunner.run(
        new Busy(tokens), REPLICATES, stream, control, (index, result) -> Verdict.KEEP);
  }

  private record Busy(int tokens) implements Experiment<Double, Void, Double> {
    @Override
    public Double draw(int index, RRandom random) {
      return random.uniform();
    }

    @Override
    public Void newWorkspace() {
      return null;
    }

    @Override
    public Double fit(Double data, Void workspace) {
      Blackhole.consumeCPU(tokens);
      return data;
    }
  }
}
