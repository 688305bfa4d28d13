package org.javelinstat.script;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.script.ScriptException;
import org.javelinstat.bridge.Bridge;
import org.rosuda.JRI.REXP;
import org.rosuda.JRI.RMainLoopCallbacks;
import org.rosuda.JRI.Rengine;

/** The one GNU R that a process can hold. Every call runs on one daemon thread, in turn. */
final class GnuR extends Interpreter {
  /** JRI turns R's stack check off, so the stack must outlast R's limit of 5000 nested calls. */
  private static final long STACK_BYTES = 256L << 20;

  private static final ExecutorService QUEUE =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(null, work, "javelin-R", STACK_BYTES);
            // JRI's own thread inherits this, and so lets the JVM exit.
            thread.setDaemon(true);
            return thread;
          });

  /** Touched only on R's thread. */
  private static GnuR started;

  private final Console console = new Console();
  private final Pointer interruptPending;
  private final Rengine r;

  /** R's addresses of NULL and of the resources' environment. */
  private final long nil;

  private long environment;

  /** The request that R is working on. Guarded by this. */
  private double[] running;

  private GnuR(NativeLibrary library) throws ScriptException {
    interruptPending = library.getGlobalVariableAddress("R_interrupts_pending");
    r = new Rengine(new String[] {"--no-save", "--no-restore", "--slave"}, false, console);
    nil = r.rniSpecialObject(Rengine.SO_NilValue);
    environment = evaluate(bootstrap("gnu.R"), r.rniSpecialObject(Rengine.SO_GlobalEnv));
    r.rniPreserve(environment);
    // JRI claims a user at a prompt, whom menu() would ask for ever.
    library.getGlobalVariableAddress("R_Interactive").setInt(0, 0);
    new File(r.rniGetString(evaluate("tempdir()", environment))).deleteOnExit();
  }

  static synchronized GnuR shared() throws ScriptException {
    GnuR gnu = await(GnuR::startOnce, () -> {});
    if (!gnu.loaded) {
      gnu.loadPackage();
      gnu.loaded = true;
    }
    return gnu;
  }

  /** Guarded by the class. */
  private boolean loaded;

  private static GnuR startOnce() throws ScriptException {
    if (started == null) {
      NativeLibrary library = RInstallation.find(System.getenv("R_HOME")).load();
      if (Rengine.getMainEngine() != null) {
        throw new ScriptException("R has already been started in this JVM, and cannot be twice.");
      }
      started = new GnuR(library);
    }
    return started;
  }

  @Override
  double[] serve(double[] request, Writer output, Writer errors) throws ScriptException {
    return await(() -> answer(request, output, errors), () -> interrupt(request));
  }

  private double[] answer(double[] request, Writer output, Writer errors) throws ScriptException {
    console.output = output;
    console.errors = errors;
    console.failure = null;
    setRunning(request);
    try {
      r.rniAssign("wire", r.rniPutDoubleArray(request), environment);
      double[] reply = r.rniGetDoubleArray(evaluate("serve(wire)", environment));
      output.flush();
      errors.flush();
      if (console.failure != null) {
        throw new ScriptException(console.failure);
      }
      return reply;
    } catch (IOException failure) {
      throw new ScriptException(failure);
    } finally {
      setRunning(null);
      r.rniAssign("wire", nil, environment);
    }
  }

  private synchronized void setRunning(double[] request) {
    running = request;
    interruptPending.setInt(0, 0);
  }

  /** Does what Ctrl-C does, unless R has gone on to another caller's request. */
  private synchronized void interrupt(double[] request) {
    if (running == request) {
      interruptPending.setInt(0, 1);
    }
  }

  private long evaluate(String code, long where) throws ScriptException {
    long parsed = r.rniParse(code, 1);
    r.rniProtect(parsed);
    long value = r.rniEval(parsed, where);
    r.rniUnprotect(1);
    if (value == 0) {
      throw new ScriptException("R abandoned the script; its error output may say why.");
    }
    return value;
  }

  private static <T> T await(Callable<T> work, Runnable onInterrupt) throws ScriptException {
    Future<T> result = QUEUE.submit(work);
    try {
      return result.get();
    } catch (InterruptedException interruption) {
      result.cancel(false);
      onInterrupt.run();
      Thread.currentThread().interrupt();
      throw new CancellationException("The thread was interrupted while it waited for R.");
    } catch (ExecutionException failure) {
      throw failure.getCause() instanceof ScriptException cause
          ? cause
          : new ScriptException(failure);
    }
  }

  /** R's calls to Java. None may throw, because R's C code is below it. */
  private final class Console implements RMainLoopCallbacks {
    private Writer output = Writer.nullWriter();
    private Writer errors = Writer.nullWriter();
    private Exception failure;

    @Override
    public void rWriteConsole(Rengine engine, String text, int stream) {
      try {
        (stream == 0 ? output : errors).write(text);
      } catch (IOException | RuntimeException thrown) {
        failure = thrown;
      }
    }

    /** The transport of gnu.R. */
    @Override
    public void rFlushConsole(Rengine engine) {
      long request = environment == 0 ? 0 : engine.rniFindVar("request", environment);
      if (request != 0 && engine.rniExpType(request) == REXP.RAWSXP) {
        byte[] bytes = engine.rniGetRawArray(request);
        engine.rniAssign("request", nil, environment);
        engine.rniAssign("reply", engine.rniPutRawArray(Bridge.exchange(bytes)), environment);
      }
    }

    @Override
    public void rShowMessage(Rengine engine, String message) {
      rWriteConsole(engine, message + "\n", 1);
    }

    /** The end of input. */
    @Override
    public String rReadConsole(Rengine engine, String prompt, int addToHistory) {
      return null;
    }

    @Override
    public String rChooseFile(Rengine engine, int newFile) {
      return null;
    }

    @Override
    public void rBusy(Rengine engine, int which) {}

    @Override
    public void rSaveHistory(Rengine engine, String file) {}

    @Override
    public void rLoadHistory(Rengine engine, String file) {}
  }
}
