package org.javelinstat.api;

import org.javelinstat.replicate.RunControl;

/**
 * The seed and the threads of a computation that draws random numbers. Each use starts the stream
 * afresh, where R's {@code set.seed(seed)} starts it. The threads never change a result.
 */
public final class Run {
  private final int seed;
  private final int threads;

  private Run(int seed, RunControl control) {
    this.seed = seed;
    this.threads = control.threads();
  }

  /** {@return a run from this seed, on every core} */
  public static Run seeded(int seed) {
    return new Run(seed, RunControl.defaults());
  }

  /** {@return this run on {@code count} threads, the calling one included} */
  public Run withThreads(int count) {
    return new Run(seed, RunControl.defaults().withThreads(count));
  }

  /** {@return the seed} */
  public int seed() {
    return seed;
  }

  /** {@return the number of threads} */
  public int threads() {
    return threads;
  }
}
