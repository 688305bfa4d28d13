package org.javelinstat.bridge;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A daemon thread that runs one task after another. There are as many as tasks have ever been
 * nested. An executor would do the same, but loads a dozen classes on a session's first call.
 */
final class Worker implements Runnable {
  /** Room for the recursion of deep trees and sparse orderings. */
  private static final long STACK_BYTES = 16L << 20;

  private static final Deque<Worker> IDLE = new ArrayDeque<>();

  private Task next;

  private Worker() {}

  static void submit(Task task) {
    Worker worker;
    synchronized (IDLE) {
      worker = IDLE.pollFirst();
    }
    if (worker == null) {
      worker = new Worker();
      Thread thread = new Thread(null, worker, "javelin-job", STACK_BYTES);
      thread.setDaemon(true);
      thread.start();
    }
    worker.give(task);
  }

  @Override
  public void run() {
    while (true) {
      try {
        runOne(take());
      } catch (InterruptedException ignored) {
        // A cancellation that came as its task ended; there is nothing left to stop.
      }
    }
  }

  private void runOne(Task task) {
    task.run();
    // Idle before the result is seen, so that the caller's next job finds this thread.
    synchronized (IDLE) {
      IDLE.addFirst(this);
    }
    task.finish();
  }

  private synchronized void give(Task task) {
    next = task;
    notifyAll();
  }

  private synchronized Task take() throws InterruptedException {
    while (next == null) {
      wait();
    }
    Task task = next;
    next = null;
    return task;
  }
}
