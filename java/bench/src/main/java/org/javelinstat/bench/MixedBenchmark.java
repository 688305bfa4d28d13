package org.javelinstat.bench;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.Link;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.Surface;
import org.javelinstat.mixed.laplace.GlmmModel;
import org.javelinstat.mixed.laplace.GlmmSpec;
import org.javelinstat.mixed.laplace.GlmmStart;
import org.javelinstat.mixed.laplace.Response;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The steps of a fit to 20,000 rows with two crossed factors, the first of 2,000 levels. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class MixedBenchmark {
  private static final int ROWS = 20_000;
  private static final int FIRST_LEVELS = 2000;

  /** The second factor's levels, which make the dense block. */
  @Param({"20", "800"})
  public int levels;

  @Param({"system", "vector", "java"})
  public String blas;

  private final double[][] lambda = {{1}, {0.5}};
  private PenalizedSystem system;
  private Surface surface;
  private double[] point;
  private double[] gradient;
  private double nudge = 0.01;

  /** Makes the data and fits them once. */
  @Setup
  public void prepare() {
    System.setProperty("javelin.blas", blas);
    Random random = new Random(1);
    int[] first = random.ints(ROWS, 0, FIRST_LEVELS).toArray();
    int[] second = random.ints(ROWS, 0, levels).toArray();
    double[] ones = Vectors.filled(ROWS, 1);
    double[] y = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      y[i] =
          random.nextDouble() < Link.LOGIT.mean(Math.sin(first[i]) + Math.sin(second[i])) ? 1 : 0;
    }
    MixedDesign design =
        new MixedDesign(
            ROWS,
            ones,
            List.of(
                RandomTerm.intercept(first, FIRST_LEVELS), RandomTerm.intercept(second, levels)));
    RandomEffects effects = new RandomEffects(design.terms(), ones, ROWS);
    system = effects.newSystem(2);
    system.assemble(effects.columns(), new double[][] {ones, y}, ones);
    GlmmModel model =
        new GlmmModel(
            design, new double[ROWS], ones, GlmmSpec.of(new BinomialFamily(), Link.LOGIT));
    model.fit(Response.ofRows(y, ones, ones), GlmmStart.AUTOMATIC);
    surface = model.surface();
    point = surface.point().clone();
    gradient = new double[point.length];
  }

  /** The Cholesky factor for a new Λ. */
  @Benchmark
  public boolean choleskyUpdate() {
    return system.factor(lambda);
  }

  /** The Laplace deviance and its gradient at a point near the last. */
  @Benchmark
  public double[] laplaceStep() {
    nudge = -nudge;
    point[0] += nudge;
    surface.deviance().value(point);
    surface.deviance().gradient(point, gradient);
    return gradient;
  }
}
