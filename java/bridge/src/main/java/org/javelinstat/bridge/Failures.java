package org.javelinstat.bridge;

import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Turns whatever a job threw into the kind and the message of an R condition. */
final class Failures {
  private Failures() {}

  static RList.Builder describe(Throwable thrown) {
    Throwable failure = thrown;
    while (failure.getCause() != null && isWrapper(failure)) {
      failure = failure.getCause();
    }
    RList.Builder reply = RList.builder().put("status", "error");
    if (failure instanceof OutOfMemoryError) {
      return reply.put("kind", "memory").put("heap", (double) Runtime.getRuntime().maxMemory());
    }
    if (failure instanceof IllegalArgumentException && failure.getMessage() != null) {
      return reply.put("kind", "argument").put("message", failure.getMessage());
    }
    return reply.put("kind", "internal").put("message", summary(failure));
  }

  private static boolean isWrapper(Throwable failure) {
    return failure instanceof ExecutionException
        || failure instanceof CompletionException
        || failure instanceof ExceptionInInitializerError
        || failure.getCause() instanceof OutOfMemoryError
        || failure.getCause().toString().equals(failure.getMessage());
  }

  /** The message without package names, and the one line of javelin that a bug report needs. */
  private static String summary(Throwable failure) {
    String message = failure.getMessage();
    if (message == null || !(failure instanceof IllegalStateException)) {
      String kind = failure.getClass().getSimpleName().replaceAll("Exception$|Error$", "");
      message = message == null ? kind : kind + ": " + message;
    }
    message = message.replaceAll("\\b(?:java|javax|jdk|org|dev)[./](?:[a-z0-9]+[./])+", "");
    for (StackTraceElement frame : failure.getStackTrace()) {
      if (frame.getClassName().startsWith("org.javelinstat.")) {
        return message + " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")";
      }
    }
    return message;
  }
}
