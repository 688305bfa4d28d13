package org.javelinstat.replicate;

/**
 * Takes the results of a run in the order of their draws, on the thread that started it.
 *
 * @param <R> a replicate's result
 */
@FunctionalInterface
public interface ResultSink<R> {
  /** Takes the result for data set {@code index}. A sink that redraws must set its own limit. */
  Verdict accept(int index, R result);
}
