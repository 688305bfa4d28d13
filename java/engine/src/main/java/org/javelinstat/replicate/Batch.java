package org.javelinstat.replicate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.javelinstat.random.RRandom;

/**
 * Consecutive replicates that are handed to a thread together. A failure is kept in its place in
 * the order, so that it is thrown only if a run on one thread would have reached it.
 */
final class Batch<D, R> {
  private final List<D> data = new ArrayList<>();
  private final List<int[]> states = new ArrayList<>();
  private final List<R> results = new ArrayList<>();
  private RuntimeException failure;

  /** Written last by the fitting thread, which publishes the results and the failure. */
  private volatile boolean fitted;

  /** Draws one more data set, and returns whether that worked. */
  boolean draw(Experiment<D, ?, R> experiment, int index, RRandom random, int[] spareState) {
    try {
      data.add(experiment.draw(index, random));
      states.add(random.state(spareState));
      return true;
    } catch (RuntimeException e) {
      failure = e;
      return false;
    }
  }

  /** Fits the data sets, letting go of each, until one fails or the thread is interrupted. */
  void fit(Function<D, R> fitter, RunControl control) {
    try {
      for (int i = 0; i < data.size(); i++) {
        control.checkCancelled();
        results.add(fitter.apply(data.set(i, null)));
      }
    } catch (RuntimeException e) {
      failure = e;
    }
    fitted = true;
  }

  int size() {
    return data.size();
  }

  boolean isFitted() {
    return fitted;
  }

  /** Returns the results, which stop short of a failure. */
  List<R> results() {
    return results;
  }

  /** Returns the random state just after a data set was drawn. */
  int[] stateAfter(int position) {
    return states.get(position);
  }

  void throwIfFailed() {
    if (failure != null) {
      throw failure;
    }
  }
}
