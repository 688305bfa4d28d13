package org.javelinstat.script;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import javax.script.ScriptException;

/** A running R that holds this package's R resources, in an environment of their own. */
abstract class Interpreter {
  /** Calls {@code serve()} of serve.R. */
  abstract double[] serve(double[] request, Writer output, Writer errors) throws ScriptException;

  final RValue call(Map<String, ?> request, Writer output, Writer errors) throws ScriptException {
    RValue reply = Wire.decode(serve(Wire.encode(RValue.of(request)), output, errors));
    if (reply.names().contains("error")) {
      throw new ScriptException(reply.get("error").asString());
    }
    return reply.get("value");
  }

  /** Sources the R package's files. */
  final void loadPackage() throws ScriptException {
    call(
        Map.of("op", "load", "code", resource("package.R"), "namespace", resource("NAMESPACE")),
        Writer.nullWriter(),
        Writer.nullWriter());
  }

  /** One R expression whose value is the environment; {@code own} is the back end's file. */
  static String bootstrap(String own) {
    return "local({\n"
        + resource("values.R")
        + resource("load.R")
        + resource("serve.R")
        + resource(own)
        + "environment()\n}, new.env(parent = .BaseNamespaceEnv))";
  }

  private static String resource(String name) {
    try (InputStream in = Interpreter.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("javelin-script's jar has no " + name);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
