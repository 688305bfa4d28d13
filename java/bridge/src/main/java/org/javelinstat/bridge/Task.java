package org.javelinstat.bridge;

import java.util.concurrent.CancellationException;
import org.javelinstat.replicate.RunControl;

/** One run of a job, and the place where its worker thread and R's thread meet. */
final class Task implements RunControl.Progress {
  /** How long R waits before it looks for Ctrl-C and redraws its progress bar. */
  private static final long SLICE_MILLIS = 100;

  /** How long a cancelled job gets to stop and free its memory before R goes on without it. */
  private static final long STOP_MILLIS = 500;

  private final long startNanos = System.nanoTime();
  private final int depth;
  private final JobContext context;
  private final Job job;

  // The worker's own, until finish() publishes the outcome.
  private RList args;
  private RList.Builder result;
  private Throwable failure;

  // Guarded by this.
  private Thread thread;
  private boolean finished;
  private RList.Builder question;
  private RList answer;
  private int done;
  private int total;

  Task(RList request) {
    depth = request.integer("depth");
    job = JobTable.find(request.text("job"));
    args = request.list("args");
    context = new JobContext(this, request);
  }

  int depth() {
    return depth;
  }

  /** Runs the job on the calling thread. Never throws. */
  void run() {
    setThread(Thread.currentThread());
    try {
      context.control().checkCancelled();
      result = context.handOver("done", job.run(args, context));
    } catch (Throwable thrown) {
      failure = thrown;
    }
    args = null;
    setThread(null);
    // An interrupt that was meant for this job must not reach the thread's next one.
    Thread.interrupted();
  }

  synchronized void finish() {
    finished = true;
    notifyAll();
  }

  @Override
  public synchronized void report(int stepsDone, int steps) {
    done = stepsDone;
    total = steps;
  }

  /** Blocks the job until R has answered. */
  synchronized RList ask(RList.Builder asked) {
    question = asked;
    notifyAll();
    try {
      while (answer == null) {
        context.control().checkCancelled();
        wait();
      }
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the job was cancelled while it waited for R");
    }
    RList given = answer;
    answer = null;
    return given;
  }

  synchronized void answer(RList given) {
    answer = given;
    notifyAll();
  }

  /** Waits one slice at most for the job to end or to ask, and says where it stands. */
  synchronized RList awaitReply() throws InterruptedException {
    await(SLICE_MILLIS);
    RList.Builder reply;
    if (finished) {
      reply = failure == null ? result : Failures.describe(failure);
    } else {
      reply = question == null ? RList.builder().put("status", "running") : question;
      question = null;
      reply.put("done", done).put("total", total);
      reply.put("seconds", (System.nanoTime() - startNanos) / 1e9);
    }
    return reply.put("warnings", context.takeWarnings()).build();
  }

  synchronized void cancel() {
    context.control().cancel();
    if (thread != null) {
      thread.interrupt();
    }
    question = null;
    notifyAll();
    try {
      await(STOP_MILLIS);
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void await(long millis) throws InterruptedException {
    long deadline = System.nanoTime() + millis * 1_000_000;
    long left = millis;
    while (!finished && question == null && left > 0) {
      wait(left);
      left = (deadline - System.nanoTime()) / 1_000_000;
    }
  }

  private synchronized void setThread(Thread running) {
    thread = running;
  }
}
