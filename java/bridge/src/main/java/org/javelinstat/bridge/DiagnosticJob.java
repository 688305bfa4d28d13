package org.javelinstat.bridge;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.javelinstat.linalg.Blas;
import org.javelinstat.linalg.TooLargeException;

/** Jobs without statistics, with which the bridge itself is tested and timed. */
final class DiagnosticJob implements Job {
  private static final long STEP_NANOS = 10_000_000;

  private final String name;

  private DiagnosticJob(String name) {
    this.name = name;
  }

  static Job find(String name) {
    return new DiagnosticJob(name);
  }

  @Override
  public RList run(RList args, JobContext context) {
    return switch (name) {
      case "echo" -> args;
      case "blas" -> RList.builder().put("path", Blas.path()).build();
      case "room" -> room(args);
      case "status" -> status(context);
      case "draw" -> draw(args, context);
      case "warn" -> warn(args, context);
      case "wait" -> pause(args.integer("steps"), context);
      case "zeros" -> RList.builder().put("zeros", new double[args.integer("n")]).build();
      default -> throw new IllegalStateException("there is no job called bridge." + name);
    };
  }

  /** Refuses what R is about to build or ask for, unless the heap could hold it. */
  private static RList room(RList args) {
    TooLargeException.check(args.text("what"), args.number("longest"), args.number("bytes"));
    return RList.builder().build();
  }

  /** The JVM after a collection. */
  private static RList status(JobContext context) {
    System.gc();
    Runtime runtime = Runtime.getRuntime();
    return RList.builder()
        .put("pid", (double) ProcessHandle.current().pid())
        .put("heap", (double) runtime.maxMemory())
        .put("used", (double) (runtime.totalMemory() - runtime.freeMemory()))
        .put("live_threads", Thread.activeCount())
        .put("working_threads", otherWorkingThreads())
        .put("threads", context.control().threads())
        .build();
  }

  private static int otherWorkingThreads() {
    int count = 0;
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("javelin-")
          && thread.getState() == Thread.State.RUNNABLE
          && !thread.equals(Thread.currentThread())) {
        count++;
      }
    }
    return count;
  }

  /** Draws n normals; given a question, asks it and draws n more. */
  private static RList draw(RList args, JobContext context) {
    RList.Builder reply = RList.builder().put("first", normals(args.integer("n"), context));
    if (args.has("question")) {
      reply.put("answer", context.ask(args.list("question")));
      reply.put("second", normals(args.integer("n"), context));
    }
    return reply.build();
  }

  private static double[] normals(int count, JobContext context) {
    double[] draws = new double[count];
    Arrays.setAll(draws, i -> context.random().normal());
    return draws;
  }

  private static RList warn(RList args, JobContext context) {
    context.warn(args.text("warning"));
    return args;
  }

  /** Takes a hundredth of a second for each step. */
  private static RList pause(int steps, JobContext context) {
    for (int step = 1; step <= steps; step++) {
      LockSupport.parkNanos(STEP_NANOS);
      context.control().checkCancelled();
      context.control().progress(step, steps);
    }
    return RList.builder().put("steps", steps).build();
  }
}
