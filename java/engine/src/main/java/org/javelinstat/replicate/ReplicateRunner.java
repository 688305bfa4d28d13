package org.javelinstat.replicate;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.javelinstat.random.RRandom;

/**
 * Runs replicates as the plain loop "draw, fit, take the result" would, but fits on several
 * threads. Results, exceptions and the final state of the random stream are those of the loop.
 *
 * @param <D> a data set
 * @param <W> a thread's workspace
 * @param <R> a result
 */
public final class ReplicateRunner<D, W, R> {
  /**
   * A batch holds about this much work: far more than a hand-off costs, and little enough to share
   * out a run of a few milliseconds. It also bounds a batch's memory, as large data draw slowly.
   */
  private static final long BATCH_NANOS = TimeUnit.MICROSECONDS.toNanos(250);

  private static final int LARGEST_BATCH = 64;

  /** How far the other threads may run past a slow fit, whose result must be taken first. */
  private static final int BATCHES_AHEAD_PER_THREAD = 16;

  private static final long PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final Experiment<D, W, R> experiment;
  private final int wanted;
  private final RRandom random;
  private final RunControl control;
  private final ResultSink<R> sink;
  private final int threads;
  private final Queue<Batch<D, R>> pending = new ArrayDeque<>();

  /** A state is larger than many a data set, so its array is used again. */
  private final Queue<int[]> spareStates = new ArrayDeque<>();

  private int drawn;
  private int consumed;
  private int kept;
  private boolean drawFailed;
  private boolean stopped;
  private int[] stateAfterConsumed;
  private long lastReport = System.nanoTime();

  private ReplicateRunner(
      Experiment<D, W, R> experiment,
      int wanted,
      RRandom random,
      RunControl control,
      ResultSink<R> sink) {
    this.experiment = experiment;
    this.wanted = wanted;
    this.random = random;
    this.control = control;
    this.sink = sink;
    threads = Math.max(1, Math.min(control.threads(), wanted));
    stateAfterConsumed = random.state();
  }

  /**
   * Runs until the sink has kept {@code wanted} results or says to stop. However the run ends, the
   * stream is left just after the last data set whose result reached the sink. With one thread no
   * other is started and nothing is drawn ahead.
   *
   * @return how many results reached the sink, redrawn ones included
   * @throws CancellationException if the control is cancelled or this thread is interrupted
   */
  public static <D, W, R> int run(
      Experiment<D, W, R> experiment,
      int wanted,
      RRandom random,
      RunControl control,
      ResultSink<R> sink) {
    if (wanted < 0) {
      throw new IllegalArgumentException(
          "The number of replicates must not be negative, but is " + wanted + ".");
    }
    return new ReplicateRunner<>(experiment, wanted, random, control, sink).runToEnd();
  }

  private int runToEnd() {
    control.enter();
    try (FitPool<D, W, R> pool = new FitPool<>(experiment, control, threads - 1, wanted)) {
      control.progress(0, wanted);
      while (kept < wanted && !stopped) {
        control.checkCancelled();
        pool.throwIfCrashed();
        Batch<D, R> oldest = pending.peek();
        if (oldest != null && oldest.isFitted()) {
          consume(pending.remove());
        } else if (mayDraw() && !pool.isFull()) {
          pool.submit(drawBatch(pool.nanosPerFit()));
        } else {
          pool.helpOrWait(oldest);
        }
      }
      control.progress(kept, wanted);
      return consumed;
    } finally {
      pending.clear();
      control.leave();
      random.restore(stateAfterConsumed);
    }
  }

  /** Returns how many more data sets are needed if every pending one is kept. */
  private int undrawn() {
    return wanted - kept - (drawn - consumed);
  }

  private boolean mayDraw() {
    return undrawn() > 0 && !drawFailed && pending.size() / BATCHES_AHEAD_PER_THREAD < threads;
  }

  private Batch<D, R> drawBatch(long nanosPerFit) {
    // Batches shrink towards the end of a run, so that the threads finish together.
    int limit = threads == 1 ? 1 : Math.min(LARGEST_BATCH, undrawn() / threads / 2);
    long fitNanos = Math.min(nanosPerFit, BATCH_NANOS);
    long start = System.nanoTime();
    Batch<D, R> batch = new Batch<>();
    do {
      drawFailed = !batch.draw(experiment, drawn++, random, spareStates.poll());
    } while (!drawFailed
        && batch.size() < limit
        && System.nanoTime() - start + batch.size() * fitNanos < BATCH_NANOS);
    pending.add(batch);
    return batch;
  }

  private void consume(Batch<D, R> batch) {
    List<R> results = batch.results();
    for (int i = 0; i < results.size() && !stopped; i++) {
      // A fit that was interrupted may have returned early with an unfinished result.
      control.checkCancelled();
      spareStates.add(stateAfterConsumed);
      stateAfterConsumed = batch.stateAfter(i);
      Verdict verdict = sink.accept(consumed++, results.get(i));
      kept += verdict == Verdict.REDRAW ? 0 : 1;
      stopped = verdict == Verdict.STOP;
    }
    if (!stopped) {
      control.checkCancelled();
      batch.throwIfFailed();
    }
    long now = System.nanoTime();
    if (now - lastReport >= PROGRESS_NANOS) {
      lastReport = now;
      control.progress(kept, wanted);
    }
  }
}
