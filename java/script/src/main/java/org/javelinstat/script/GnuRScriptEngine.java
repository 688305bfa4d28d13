package org.javelinstat.script;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;

/** GNU R as a ScriptEngine. Values are those of {@link RValue#toJava()}. */
final class GnuRScriptEngine extends AbstractScriptEngine {
  private final ScriptEngineFactory factory;

  GnuRScriptEngine(ScriptEngineFactory factory) {
    super(new SessionBindings());
    this.factory = factory;
  }

  @Override
  public Object eval(String script, ScriptContext context) throws ScriptException {
    Bindings bindings = context.getBindings(ScriptContext.ENGINE_SCOPE);
    if (bindings instanceof SessionBindings live) {
      return run(script, live.session(), context);
    }
    // Any other bindings are copied in, and what the script changed is copied back.
    try (RSession session = RSession.open(Backend.GNU_R)) {
      for (Map.Entry<String, Object> entry : bindings.entrySet()) {
        session.put(entry.getKey(), entry.getValue());
      }
      Object value = run(script, session, context);
      List<String> names = session.variables();
      bindings.keySet().retainAll(names);
      for (String name : names) {
        RValue now = session.get(name);
        if (!Objects.deepEquals(Wire.encode(now), Wire.encode(RValue.of(bindings.get(name))))) {
          bindings.put(name, now.toJava());
        }
      }
      return value;
    }
  }

  @Override
  public Object eval(Reader reader, ScriptContext context) throws ScriptException {
    StringWriter script = new StringWriter();
    try {
      reader.transferTo(script);
    } catch (IOException failure) {
      throw new ScriptException(failure);
    }
    return eval(script.toString(), context);
  }

  @Override
  public Bindings createBindings() {
    return new SessionBindings();
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  /** The global scope is lent for the run, wherever the engine scope has no such name. */
  private static Object run(String script, RSession session, ScriptContext context)
      throws ScriptException {
    Bindings global = context.getBindings(ScriptContext.GLOBAL_SCOPE);
    List<String> lent = List.of();
    if (global != null && !global.isEmpty()) {
      List<String> own = session.variables();
      lent = global.keySet().stream().filter(name -> !own.contains(name)).toList();
    }
    try {
      for (String name : lent) {
        session.put(name, global.get(name));
      }
      return session
          .eval(script, orNone(context.getWriter()), orNone(context.getErrorWriter()))
          .toJava();
    } finally {
      for (String name : lent) {
        if (Objects.deepEquals(
            Wire.encode(session.get(name)), Wire.encode(RValue.of(global.get(name))))) {
          session.remove(name);
        }
      }
    }
  }

  private static Writer orNone(Writer writer) {
    return writer == null ? Writer.nullWriter() : writer;
  }
}
