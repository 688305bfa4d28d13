package org.javelinstat.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import javax.script.Bindings;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptEngineTest {
  private final ScriptEngineManager manager = new ScriptEngineManager();
  private final ScriptEngine engine = manager.getEngineByName("javelin");

  @Test
  void theEngineScopeIsRsVariablesAndHidesTheGlobalScope() throws ScriptException {
    manager.put("x", 100);
    manager.put("k", 2);
    engine.put("x", new double[] {1, 2});
    engine.eval(new StringReader("x <- k * x"));
    assertThat(engine.eval("sum(x)")).isEqualTo(6.0);
    assertThat(engine.get("x")).isEqualTo(new double[] {2, 4});
    assertThat(engine.get("k")).isNull();
  }

  @Test
  void otherBindingsAreReadAndWritten() throws ScriptException {
    Bindings bindings = new SimpleBindings();
    bindings.put("a", 2L);
    engine.eval("b <- a + 1", bindings);
    assertThat(bindings).containsEntry("a", 2L).containsEntry("b", 3.0);
    engine.eval("rm(a)", bindings);
    assertThat(bindings).containsOnlyKeys("b");
  }

  @Test
  void aNewSessionHasRsDefaultGeneratorsWhateverAnotherChose() throws ScriptException {
    engine.eval("suppressWarnings(RNGkind('Wichmann-Hill', 'Box-Muller', 'Rounding'))");
    assertThat(manager.getEngineByName("javelin").eval("RNGkind()"))
        .isEqualTo(new String[] {"Mersenne-Twister", "Inversion", "Rejection"});
  }

  @Test
  void rRunsInThisProcessAndPrintsToTheContext() throws ScriptException {
    StringWriter output = new StringWriter();
    engine.getContext().setWriter(output);
    engine.eval("cat(Sys.getpid(), interactive(), '\u00e9')");
    assertThat(output).hasToString(ProcessHandle.current().pid() + " FALSE \u00e9");
  }

  @Test
  void endlessRecursionIsAnError() {
    assertThatThrownBy(() -> engine.eval("f <- function() f(); f()"))
        .isInstanceOf(ScriptException.class);
  }

  @Test
  void interruptingTheCallerStopsItsScript() throws ScriptException {
    Thread caller = Thread.currentThread();
    engine
        .getContext()
        .setWriter(
            new StringWriter() {
              @Override
              public void write(String text) {
                caller.interrupt();
              }
            });
    assertThatThrownBy(() -> engine.eval("cat('go'); repeat {}"))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(engine.eval("1L")).isEqualTo(1);
  }

  @Test
  void aMissingRSaysWhatToSet(@TempDir Path empty) {
    assertThatThrownBy(() -> RInstallation.find(empty.toString())).hasMessageContaining("R_HOME");
    assertThatThrownBy(() -> RSession.open(Backend.RENJIN)).hasMessageContaining("class path");
  }
}
