package org.javelinstat.script;

import java.util.List;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;

/** Registers GNU R with {@code ScriptEngineManager}, under the names "javelin" and "R". */
public final class GnuRScriptEngineFactory implements ScriptEngineFactory {
  /** For the service loader. R starts when an engine is first used. */
  public GnuRScriptEngineFactory() {}

  @Override
  public ScriptEngine getScriptEngine() {
    return new GnuRScriptEngine(this);
  }

  @Override
  public String getEngineName() {
    return "javelin on GNU R";
  }

  @Override
  public String getEngineVersion() {
    return "0.1";
  }

  @Override
  public List<String> getExtensions() {
    return List.of("R", "r");
  }

  @Override
  public List<String> getMimeTypes() {
    return List.of("text/x-r");
  }

  @Override
  public List<String> getNames() {
    return List.of("javelin", "R");
  }

  @Override
  public String getLanguageName() {
    return "R";
  }

  @Override
  public String getLanguageVersion() {
    return "4";
  }

  @Override
  public Object getParameter(String key) {
    return switch (key) {
      case ScriptEngine.ENGINE -> getEngineName();
      case ScriptEngine.ENGINE_VERSION -> getEngineVersion();
      case ScriptEngine.NAME -> getNames().get(0);
      case ScriptEngine.LANGUAGE -> getLanguageName();
      case ScriptEngine.LANGUAGE_VERSION -> getLanguageVersion();
      case "THREADING" -> "MULTITHREADED";
      default -> null;
    };
  }

  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    return object + "$" + method + "(" + String.join(", ", arguments) + ")";
  }

  @Override
  public String getOutputStatement(String text) {
    return "cat(\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\")";
  }

  @Override
  public String getProgram(String... statements) {
    return String.join("\n", statements);
  }
}
