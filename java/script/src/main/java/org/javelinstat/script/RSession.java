package org.javelinstat.script;

import java.io.PrintWriter;
import java.io.Writer;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import javax.script.ScriptException;

/**
 * Variables and a random stream in R, with javelin's functions at hand. Several threads may use a
 * session; their calls run one at a time. On GNU R, interrupting a caller stops its script and
 * throws {@link CancellationException}.
 */
public final class RSession implements AutoCloseable {
  private static final AtomicLong COUNT = new AtomicLong();
  private static final Cleaner CLEANER = Cleaner.create();

  private final Backend backend;
  private final Interpreter interpreter;
  private final String id = "session" + COUNT.incrementAndGet();
  private final Cleaner.Cleanable release;
  private volatile Writer output = new PrintWriter(System.out, true, Charset.defaultCharset());
  private volatile Writer errors = new PrintWriter(System.err, true, Charset.defaultCharset());
  private volatile boolean closed;

  private RSession(Backend backend, Interpreter interpreter) {
    this.backend = backend;
    this.interpreter = interpreter;
    release = CLEANER.register(this, new Release(interpreter, id));
  }

  /** Opens a session on Renjin if that is on the class path, and otherwise on GNU R. */
  public static RSession open() throws ScriptException {
    return open(Renjin.factory() == null ? Backend.GNU_R : Backend.RENJIN);
  }

  /** Opens a session, or throws an exception that says what to install or set. */
  public static RSession open(Backend backend) throws ScriptException {
    return new RSession(
        backend,
        switch (backend) {
          case GNU_R -> GnuR.shared();
          case RENJIN -> Renjin.start();
        });
  }

  /** The R that runs this session. */
  public Backend backend() {
    return backend;
  }

  /** Sends printed output to one writer, and messages and warnings to the other. */
  public void redirect(Writer output, Writer errors) {
    this.output = Objects.requireNonNull(output, "output");
    this.errors = Objects.requireNonNull(errors, "errors");
  }

  /**
   * Copies a value into a variable: null, a number, boolean or string, an array of them, a
   * double[][] of rows, a {@link Table}, an {@link RValue}, or a Collection or Map of these.
   */
  public void put(String name, Object value) throws ScriptException {
    call("put", name, value, output, errors);
  }

  /** Copies a variable out; R's NULL if there is none of that name. */
  public RValue get(String name) throws ScriptException {
    return call("get", name, null, output, errors);
  }

  /**
   * Runs a script and returns the value of its last expression, or NULL if that is an assignment.
   *
   * @throws ScriptException with R's message, after which the session is still usable
   */
  public RValue eval(String script) throws ScriptException {
    return eval(script, output, errors);
  }

  /** Frees the session's variables. */
  @Override
  public void close() {
    closed = true;
    release.clean();
  }

  RValue eval(String script, Writer output, Writer errors) throws ScriptException {
    return call("eval", script, null, output, errors);
  }

  List<String> variables() throws ScriptException {
    return List.of(call("names", "", null, output, errors).asStrings());
  }

  void remove(String name) throws ScriptException {
    call("remove", name, null, output, errors);
  }

  private RValue call(String op, String text, Object value, Writer output, Writer errors)
      throws ScriptException {
    if (closed) {
      throw new IllegalStateException("the session is closed");
    }
    try {
      return interpreter.call(
          Map.of("op", op, "session", id, "text", text, "value", RValue.of(value)), output, errors);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** Also runs for a session that was dropped, as a ScriptEngine's always is. */
  private record Release(Interpreter interpreter, String id) implements Runnable {
    @Override
    public void run() {
      boolean interrupted = Thread.interrupted();
      try {
        interpreter.call(
            Map.of("op", "close", "session", id), Writer.nullWriter(), Writer.nullWriter());
      } catch (ScriptException failure) {
        throw new IllegalStateException(failure);
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
