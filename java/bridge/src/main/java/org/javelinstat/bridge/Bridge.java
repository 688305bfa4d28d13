package org.javelinstat.bridge;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * The one entry from R. A request's {@code op} is "start", "wait", "answer" or "cancel", and its
 * {@code depth} counts the jobs that are waiting on an R callback. A reply's {@code status} is
 * "done", "running", "ask", "error" or "cancelled". See docs/architecture.md.
 */
public final class Bridge {
  /** Each calling thread is one R session; its open tasks, outermost first. */
  private static final ThreadLocal<List<Task>> OPEN = new ThreadLocal<>();

  private Bridge() {}

  /** Answers one serialised R list with another, within a fraction of a second. Never throws. */
  public static byte[] exchange(byte[] request) {
    ByteOrder order = RDecoder.byteOrder(request);
    try {
      return REncoder.encode(respond(RDecoder.decode(request)), order);
    } catch (InterruptedException interruption) {
      cancelFrom(openTasks(), 0);
      Thread.currentThread().interrupt();
      return REncoder.encode(cancelled(), order);
    } catch (RuntimeException | Error failure) {
      return REncoder.encode(Failures.describe(failure).build(), order);
    }
  }

  private static RList respond(RList request) throws InterruptedException {
    List<Task> open = openTasks();
    int depth = request.integer("depth");
    String op = request.text("op");
    // Tasks nested deeper than the request were abandoned by an R that jumped out of them.
    cancelFrom(open, op.equals("start") || op.equals("cancel") ? depth : depth + 1);
    switch (op) {
      case "start" -> {
        Task task = new Task(request);
        Worker.submit(task);
        open.add(task);
      }
      case "answer" -> open.get(open.size() - 1).answer(request);
      case "wait" -> {}
      case "cancel" -> {
        return cancelled();
      }
      default -> throw new IllegalStateException("there is no operation called " + op);
    }
    RList reply = open.get(open.size() - 1).awaitReply();
    if (reply.text("status").equals("done") || reply.text("status").equals("error")) {
      open.remove(open.size() - 1);
    }
    return reply;
  }

  private static RList cancelled() {
    return RList.builder().put("status", "cancelled").build();
  }

  private static void cancelFrom(List<Task> open, int depth) {
    while (!open.isEmpty() && open.get(open.size() - 1).depth() >= depth) {
      open.remove(open.size() - 1).cancel();
    }
  }

  private static List<Task> openTasks() {
    List<Task> open = OPEN.get();
    if (open == null) {
      open = new ArrayList<>();
      OPEN.set(open);
    }
    return open;
  }
}
