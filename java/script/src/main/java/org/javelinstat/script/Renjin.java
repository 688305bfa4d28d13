package org.javelinstat.script;

import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.ThreadLocalRandom;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.javelinstat.bridge.Bridge;
import org.javelinstat.random.RRandom;

/** Renjin, through javax.script alone. Written from Renjin's source, and never run against it. */
final class Renjin extends Interpreter {
  private final ScriptEngine engine;
  private final Host host = new Host();

  private Renjin(ScriptEngine engine) {
    this.engine = engine;
  }

  /** Null if Renjin is not on the class path. */
  static ScriptEngineFactory factory() {
    return new ScriptEngineManager()
        .getEngineFactories().stream()
            .filter(factory -> factory.getNames().contains("Renjin"))
            .findFirst()
            .orElse(null);
  }

  static Renjin start() throws ScriptException {
    ScriptEngineFactory factory = factory();
    if (factory == null) {
      throw new ScriptException(
          "Renjin is not on the class path. Add org.renjin:renjin-script-engine, or use GNU R.");
    }
    Renjin renjin = new Renjin(factory.getScriptEngine());
    renjin.engine.put(".javelin_host", renjin.host);
    renjin.evaluate(".javelin <- " + bootstrap("renjin.R"));
    renjin.loadPackage();
    return renjin;
  }

  @Override
  synchronized double[] serve(double[] request, Writer output, Writer errors)
      throws ScriptException {
    engine.getContext().setWriter(output);
    engine.getContext().setErrorWriter(errors);
    engine.put(".javelin_request", request);
    evaluate(".javelin_host$answer(.javelin$serve(.javelin_request))");
    try {
      engine.getContext().getWriter().flush();
      engine.getContext().getErrorWriter().flush();
    } catch (IOException failure) {
      throw new ScriptException(failure);
    }
    return host.reply;
  }

  /** Renjin reports R's errors with unchecked exceptions of its own. */
  private void evaluate(String code) throws ScriptException {
    try {
      engine.eval(code);
    } catch (RuntimeException failure) {
      throw new ScriptException(failure);
    }
  }

  /** What renjin.R calls. Renjin can pass a double[], and can take that or an int[] back. */
  public static final class Host {
    private double[] reply;

    public void answer(double[] wire) {
      reply = wire;
    }

    public int[] exchange(double[] request) {
      byte[] bytes = new byte[request.length];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (int) request[i];
      }
      byte[] answer = Bridge.exchange(bytes);
      int[] unsigned = new int[answer.length];
      for (int i = 0; i < answer.length; i++) {
        unsigned[i] = Byte.toUnsignedInt(answer[i]);
      }
      return unsigned;
    }

    public int[] seededState(int seed) {
      return RRandom.seeded(seed).state();
    }

    public int freshSeed() {
      return ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
    }
  }
}
