package org.javelinstat.replicate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/**
 * The threads that fit one run's batches, the run's own among them. Workers start one at a time and
 * only while a batch is waiting, so a short run pays for few of them.
 */
final class FitPool<D, W, R> implements AutoCloseable {
  /** Native BLAS keeps its buffers on the stack. */
  private static final long STACK_BYTES = 16L << 20;

  /** A worker inside native code cannot see an interrupt; after this wait it ends on its own. */
  private static final long CLOSING_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /**
   * The worker for the machine's last core waits this long. A run that is over sooner gains more
   * from leaving that core to the JIT compiler: a third of its time on two cores.
   */
  private static final long LAST_CORE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /**
   * With this many fits a thread, that worker is not even started until its time has come, as
   * starting and ending it costs milliseconds. It may then be one fit late, which is lost among
   * them.
   */
  private static final int MANY_FITS = 25;

  private final Experiment<D, W, R> experiment;
  private final RunControl control;
  private final int maxWorkers;
  private final boolean manyFits;
  private final int lastCoreWorker = Runtime.getRuntime().availableProcessors() - 2;
  private final long lastCoreTime = System.nanoTime() + LAST_CORE_NANOS;
  private final Thread owner = Thread.currentThread();
  private final Fitter ownFitter = new Fitter(0);

  // Guarded by this pool's monitor, which needs no heap and so works when memory has run out.
  private final Queue<Batch<D, R>> waiting = new ArrayDeque<>();
  private final List<Thread> workers = new ArrayList<>();
  private int freeWorkers;
  private boolean closed;

  private volatile Throwable crash;
  private volatile long nanosPerFit = Long.MAX_VALUE;

  FitPool(Experiment<D, W, R> experiment, RunControl control, int maxWorkers, int fits) {
    this.experiment = experiment;
    this.control = control;
    this.maxWorkers = maxWorkers;
    manyFits = fits / MANY_FITS > maxWorkers;
  }

  synchronized void submit(Batch<D, R> batch) {
    waiting.add(batch);
    if (freeWorkers > 0) {
      notify();
    }
    startWorkerIfNeeded();
  }

  /** Returns whether enough is waiting to keep the workers busy while the owner fits a batch. */
  synchronized boolean isFull() {
    return waiting.size() > 2 * (isPostponing() ? workers.size() : maxWorkers);
  }

  /** Returns the time of a fit in the latest batch, or the largest long before there is one. */
  long nanosPerFit() {
    return nanosPerFit;
  }

  /** Fits a waiting batch on the owner's thread, or else sleeps until a worker has news. */
  void helpOrWait(Batch<D, R> awaited) {
    Batch<D, R> batch;
    synchronized (this) {
      batch = waiting.poll();
      startWorkerIfNeeded();
    }
    if (batch != null) {
      ownFitter.fit(batch);
    } else if (!awaited.isFitted() && crash == null) {
      LockSupport.park(this);
    }
  }

  /** Passes on what ended a worker, such as an {@link OutOfMemoryError}. */
  void throwIfCrashed() {
    if (crash instanceof Error error) {
      throw error;
    }
    if (crash != null) {
      throw new IllegalStateException("A worker thread failed: " + crash, crash);
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      waiting.clear();
    }
    // Indexed loops allocate nothing, and the list no longer changes.
    for (int i = 0; i < workers.size(); i++) {
      workers.get(i).interrupt();
    }
    long deadline = System.nanoTime() + CLOSING_NANOS;
    boolean interrupted = Thread.interrupted();
    for (int i = 0; i < workers.size(); i++) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(workers.get(i), deadline - System.nanoTime());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      owner.interrupt();
    }
  }

  /** How much longer the next worker must leave its core alone. */
  private long delayNanos() {
    return workers.size() == lastCoreWorker ? lastCoreTime - System.nanoTime() : 0;
  }

  private boolean isPostponing() {
    return manyFits && delayNanos() > 0;
  }

  private void startWorkerIfNeeded() {
    if (freeWorkers == 0 && !waiting.isEmpty() && workers.size() < maxWorkers && !isPostponing()) {
      Fitter fitter = new Fitter(delayNanos());
      Thread worker = new Thread(null, fitter, "javelin-fit-" + workers.size(), STACK_BYTES);
      worker.setDaemon(true);
      workers.add(worker);
      worker.start();
      freeWorkers++;
    }
  }

  /** Returns a free worker's next batch, or null when the run is over. */
  private synchronized Batch<D, R> take() throws InterruptedException {
    while (waiting.isEmpty() && !closed) {
      wait();
    }
    Batch<D, R> batch = waiting.poll();
    freeWorkers--;
    startWorkerIfNeeded();
    return batch;
  }

  private synchronized void markFree() {
    freeWorkers++;
  }

  /** One thread's workspace, and a worker's loop. */
  private final class Fitter implements Runnable, Function<D, R> {
    private final long delayNanos;
    private W workspace;
    private boolean prepared;

    Fitter(long delayNanos) {
      this.delayNanos = delayNanos;
    }

    @Override
    public R apply(D data) {
      if (!prepared) {
        workspace = experiment.newWorkspace();
        prepared = true;
      }
      return experiment.fit(data, workspace);
    }

    void fit(Batch<D, R> batch) {
      long start = System.nanoTime();
      batch.fit(this, control);
      nanosPerFit = (System.nanoTime() - start) / Math.max(1, batch.size());
    }

    @Override
    public void run() {
      try {
        TimeUnit.NANOSECONDS.sleep(delayNanos);
        for (Batch<D, R> batch = take(); batch != null; batch = take()) {
          fit(batch);
          markFree();
          LockSupport.unpark(owner);
        }
      } catch (Throwable e) {
        // This includes the interrupt from close(), after which nobody asks.
        crash = e;
        LockSupport.unpark(owner);
      }
    }
  }
}
