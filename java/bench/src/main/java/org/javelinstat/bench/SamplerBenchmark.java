package org.javelinstat.bench;

import java.util.concurrent.TimeUnit;
import org.javelinstat.random.Bernoulli;
import org.javelinstat.random.Binomial;
import org.javelinstat.random.Gamma;
import org.javelinstat.random.Poisson;
import org.javelinstat.random.RRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds per value for a cell of draws, set-up included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SamplerBenchmark.CELL)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SamplerBenchmark {
  static final int CELL = 1000;

  private final RRandom random = RRandom.seeded(1);
  private final double[] values = new double[CELL];

  @Benchmark
  public double[] uniform() {
    for (int i = 0; i < CELL; i++) {
      values[i] = random.uniform();
    }
    return values;
  }

  @Benchmark
  public double[] normalSingly() {
    for (int i = 0; i < CELL; i++) {
      values[i] = random.normal();
    }
    return values;
  }

  @Benchmark
  public double[] exponential() {
    for (int i = 0; i < CELL; i++) {
      values[i] = random.exponential();
    }
    return values;
  }

  @Benchmark
  public double[] negativeBinomial() {
    for (int i = 0; i < CELL; i++) {
      values[i] = random.negativeBinomial(1, 20);
    }
    return values;
  }

  @Benchmark
  public double[] normal() {
    random.fillNormal(values, 0, CELL);
    return values;
  }

  @Benchmark
  public double bernoulli() {
    return new Bernoulli(0.3).sum(random, CELL);
  }

  @Benchmark
  public double binomial() {
    return new Binomial(100, 0.4).sum(random, CELL);
  }

  @Benchmark
  public double poissonSmall() {
    return new Poisson(3).sum(random, CELL);
  }

  @Benchmark
  public double poissonLarge() {
    return new Poisson(30).sum(random, CELL);
  }

  @Benchmark
  public double gamma() {
    return new Gamma(4, 1).sum(random, CELL);
  }
}
