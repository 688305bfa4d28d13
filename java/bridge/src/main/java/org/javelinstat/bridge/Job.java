package org.javelinstat.bridge;

/** One piece of work that R can ask of the engine. */
public interface Job {
  /**
   * Does the work, on a worker thread.
   *
   * @throws IllegalArgumentException to refuse the input; R's user reads the message as it is
   */
  RList run(RList args, JobContext context);
}
