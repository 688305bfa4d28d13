package org.javelinstat.replicate;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * How a job runs: its threads, where its progress goes, and whether it has been cancelled. None of
 * these changes a result. The {@code with} methods return a control that is cancelled together with
 * this one.
 */
public final class RunControl {
  /** Receives progress on the thread that started the run. */
  @FunctionalInterface
  public interface Progress {
    /** Reports that {@code done} of {@code total} steps are finished. */
    void report(int done, int total);
  }

  private final int threads;
  private final Progress progress;
  private final Cancellation cancellation;

  private RunControl(int threads, Progress progress, Cancellation cancellation) {
    this.threads = threads;
    this.progress = progress;
    this.cancellation = cancellation;
  }

  /** Returns a new control that uses every core and reports no progress. */
  public static RunControl defaults() {
    return new RunControl(Runtime.getRuntime().availableProcessors(), null, new Cancellation());
  }

  /** Returns a control with this many threads, the calling one included. */
  public RunControl withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("`threads` must be at least 1, but is " + count + ".");
    }
    return new RunControl(count, progress, cancellation);
  }

  /** Returns a control that sends its progress to this sink. */
  public RunControl withProgress(Progress sink) {
    return new RunControl(threads, sink, cancellation);
  }

  /** Returns a control for work inside a replicate: one thread and no progress. */
  public RunControl nested() {
    return new RunControl(1, null, cancellation);
  }

  /** Returns the number of threads, the calling one included. */
  public int threads() {
    return threads;
  }

  /** Passes progress to the sink, if there is one. */
  public void progress(int done, int total) {
    if (progress != null) {
      progress.report(done, total);
    }
  }

  /** Cancels the job, and interrupts the replicate runs under way. Any thread may call this. */
  public void cancel() {
    cancellation.cancel();
  }

  /**
   * A check that is cheap enough for any loop.
   *
   * @throws CancellationException if the job is cancelled or the calling thread is interrupted
   */
  public void checkCancelled() {
    if (cancellation.cancelled || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The computation was cancelled.");
    }
  }

  /** Has {@link #cancel} interrupt the calling thread, until it calls {@link #leave}. */
  void enter() {
    cancellation.enter();
  }

  void leave() {
    cancellation.leave();
  }

  private static final class Cancellation {
    private final List<Thread> running = new ArrayList<>();
    private volatile boolean cancelled;

    synchronized void cancel() {
      cancelled = true;
      running.forEach(Thread::interrupt);
    }

    synchronized void enter() {
      running.add(Thread.currentThread());
    }

    synchronized void leave() {
      running.remove(Thread.currentThread());
      if (cancelled && !running.contains(Thread.currentThread())) {
        // The interrupt was this class's own, and must not reach the thread's next job.
        Thread.interrupted();
      }
    }
  }
}
