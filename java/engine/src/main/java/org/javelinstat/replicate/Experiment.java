package org.javelinstat.replicate;

import org.javelinstat.random.RRandom;

/**
 * What one replicate does: draw a data set, then fit it.
 *
 * @param <D> a data set, which must share no mutable storage with another
 * @param <W> one thread's scratch space, which must not carry anything that changes a result (such
 *     as a warm start) from one fit to the next
 * @param <R> a result, which must not point into the workspace
 */
public interface Experiment<D, W, R> {
  /**
   * Draws data set {@code index}, counting from zero. Called in order, on the thread that started
   * the run. Only this step is serial, so leave to {@link #fit} whatever needs no random numbers.
   */
  D draw(int index, RRandom random);

  /** Makes the calling thread's workspace, before its first fit. */
  W newWorkspace();

  /** Fits a data set, on any thread. A long fit should throw once its thread is interrupted. */
  R fit(D data, W workspace);
}
