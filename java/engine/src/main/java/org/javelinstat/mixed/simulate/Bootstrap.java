package org.javelinstat.mixed.simulate;

import java.util.Optional;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.Experiment;
import org.javelinstat.replicate.ReplicateRunner;
import org.javelinstat.replicate.ResultSink;
import org.javelinstat.replicate.RunControl;

/**
 * Draws responses in lme4's order and refits each, on the replicate runner.
 *
 * @param <R> the result of a refit
 */
public final class Bootstrap<R> implements Experiment<double[], Bootstrap.Refitter<R>, R> {
  /**
   * Fits one design to any response. An instance serves one thread.
   *
   * @param <R> the result of a refit
   */
  public interface Refitter<R> {
    /** The fit to a response, which must not depend on earlier ones. */
    R refit(double[] response);

    /** A refitter of the same design, for another thread. */
    Refitter<R> another();
  }

  private final MixedSimulator simulator;
  private final Refitter<R> prototype;
  private final Optional<RRandom> effectStream;

  private Bootstrap(
      MixedSimulator simulator, Refitter<R> prototype, Optional<RRandom> effectStream) {
    this.simulator = simulator;
    this.prototype = prototype;
    this.effectStream = effectStream;
  }

  /** Gives the sink each replicate's fit in order, and leaves the stream after the last draw. */
  public static <R> void run(
      MixedSimulator simulator,
      Refitter<R> refitter,
      int replicates,
      RRandom random,
      RunControl control,
      ResultSink<R> sink) {
    Optional<RRandom> effectStream = Optional.of(simulator.reserveEffects(replicates, random));
    ReplicateRunner.run(
        new Bootstrap<>(simulator, refitter, effectStream), replicates, random, control, sink);
  }

  /** The same in glmmTMB's order, where each replicate's effects come just before its responses. */
  public static <R> void runInTurn(
      MixedSimulator simulator,
      Refitter<R> refitter,
      int replicates,
      RRandom random,
      RunControl control,
      ResultSink<R> sink) {
    ReplicateRunner.run(
        new Bootstrap<>(simulator, refitter, Optional.empty()), replicates, random, control, sink);
  }

  @Override
  public double[] draw(int index, RRandom random) {
    return simulator.draw(effectStream.orElse(random), random);
  }

  @Override
  public Refitter<R> newWorkspace() {
    return prototype.another();
  }

  @Override
  public R fit(double[] response, Refitter<R> refitter) {
    return refitter.refit(response);
  }
}
