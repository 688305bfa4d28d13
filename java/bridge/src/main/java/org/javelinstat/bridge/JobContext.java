package org.javelinstat.bridge;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;

/** What a running job has of the R session: its random stream, its settings and its user. */
public final class JobContext {
  private final Task task;
  private final RunControl control;
  private final RRandom random;
  private final List<String> warnings = new ArrayList<>();
  private final Object oneQuestionAtATime = new Object();

  /** Whether {@code random} is R's own stream, which R takes back with each reply. */
  private boolean borrowed;

  JobContext(Task task, RList request) {
    this.task = task;
    RunControl defaults = RunControl.defaults().withProgress(task);
    control = request.has("threads") ? defaults.withThreads(request.integer("threads")) : defaults;
    borrowed = request.has("seed");
    if (borrowed) {
      random = RRandom.fromState(request.ints("seed"));
    } else {
      random = request.has("own_seed") ? RRandom.seeded(request.integer("own_seed")) : null;
    }
  }

  /** R's random stream; the same object throughout the job. Needs {@code random = TRUE} in R. */
  public RRandom random() {
    if (random == null) {
      throw new IllegalStateException("a job that draws was called without random = TRUE");
    }
    return random;
  }

  /** The job's threads, progress and cancellation. */
  public RunControl control() {
    return control;
  }

  /**
   * Has R's {@code answer} callback reply to a question. The callback draws from where {@link
   * #random} stands, and {@link #random} goes on from where the callback stops, so no other thread
   * may draw meanwhile.
   *
   * @throws java.util.concurrent.CancellationException if the callback fails or R is interrupted
   */
  public RList ask(RList question) {
    synchronized (oneQuestionAtATime) {
      RList answer = task.ask(handOver("ask", question));
      // A callback may switch R to a generator that the engine lacks; the two streams then part.
      borrowed = borrowed && answer.has("seed");
      if (borrowed) {
        random.restore(answer.ints("seed"));
      }
      return answer.list("value");
    }
  }

  /** Raises a {@code javelin_warning} in R. Any thread may call this. */
  public synchronized void warn(String text) {
    warnings.add(text);
  }

  /** Starts a reply that gives R a value, and with it the stream. */
  RList.Builder handOver(String status, RList value) {
    return RList.builder()
        .put("status", status)
        .put("value", value)
        .put("seed", borrowed ? random.state() : null);
  }

  synchronized String[] takeWarnings() {
    String[] taken = warnings.toArray(new String[0]);
    warnings.clear();
    return taken;
  }
}
