package org.javelinstat.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.script.ScriptException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What both back ends promise. The renjin profile sets test.backend. */
class SessionContractTest {
  private static final Backend BACKEND =
      Backend.valueOf(System.getProperty("test.backend", "GNU_R"));

  /** Group means 2, 5 and 11; mean squares 42 between and 2 within. */
  private static final Table BALANCED =
      Table.empty()
          .with("y", new double[] {1, 3, 4, 6, 10, 12})
          .with("g", new String[] {"a", "a", "b", "b", "c", "c"});

  private final StringWriter output = new StringWriter();
  private final StringWriter errors = new StringWriter();
  private RSession r;

  @BeforeEach
  void open() throws ScriptException {
    r = RSession.open(BACKEND);
    r.redirect(output, errors);
    if (BACKEND == Backend.GNU_R) {
      // Renjin would have no optional package, such as DT for Cram's tables.
      r.eval(".libPaths(character(), include.site = FALSE)");
    }
  }

  @AfterEach
  void nothingElseWasLoaded() throws ScriptException {
    assertThat(r.eval("loadedNamespaces()").asStrings())
        .doesNotContain("javelin", "rJava", "nlme", "generics", "cli", "Matrix", "lme4");
    if (BACKEND == Backend.GNU_R) {
      assertThat(r.eval(".packages()").asStrings()).containsOnly("base", "stats", "utils");
    }
    r.close();
  }

  @Test
  void valuesSurviveTheRoundTrip() throws ScriptException {
    Object[] values = {
      1.5,
      7,
      true,
      "caf\u00e9 \ud83d\ude00",
      new double[] {1, Double.NaN},
      new double[0],
      new int[] {1, -2},
      new boolean[] {true, false},
      new String[] {"a", null, "", "a"},
      new double[][] {{1, 2, 3}, {4, 5, 6}},
      Map.of("a", List.of(1, "b")),
      null
    };
    for (Object value : values) {
      r.put("x", value);
      assertThat(r.eval("x").toJava()).isEqualTo(value);
    }
    r.put("x", values[9]);
    assertThat(r.eval("x[2, ]").asDoubles()).containsExactly(4, 5, 6);
  }

  @Test
  void aTableIsADataFrame() throws ScriptException {
    r.put("d", BALANCED);
    Table means = r.eval("aggregate(y ~ g, transform(d, g = factor(g)), mean)").asTable();
    assertThat(means.column("g").asStrings()).containsExactly("a", "b", "c");
    assertThat(means.column("y").asInts()).containsExactly(2, 5, 11);
    assertThatThrownBy(() -> BALANCED.with("z", new int[2])).hasMessageContaining("6 values");
    assertThatThrownBy(() -> means.column("g").asDoubles()).hasMessageContaining("numbers");
  }

  @Test
  void anErrorIsAScriptExceptionAndLeavesTheSessionUsable() throws ScriptException {
    Map.of(
            "stop('no good')",
            "no good",
            "swDsn(-1)",
            "clusters",
            "quit()",
            "would end",
            "1 +* 2",
            "")
        .forEach(
            (script, message) ->
                assertThatThrownBy(() -> r.eval(script))
                    .isInstanceOf(ScriptException.class)
                    .hasMessageContaining(message));
    assertThat(r.eval("1 + 1").asInt()).isEqualTo(2);
  }

  @Test
  void outputAndWarningsGoToTheirWriters() throws ScriptException {
    r.eval("cat('out'); message('note'); warning('careful')");
    assertThat(output).hasToString("out");
    assertThat(errors.toString()).contains("note", "Warning: careful");
  }

  @Test
  void callsFromSeveralThreadsAreQueued() throws ScriptException, InterruptedException {
    r.eval("n <- 0");
    List<Thread> threads =
        IntStream.range(0, 8)
            .mapToObj(i -> new Thread(() -> evalUnchecked("m <- n; Sys.sleep(0.01); n <- m + 1")))
            .toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(r.get("n").asInt()).isEqualTo(8);
  }

  @Test
  void sessionsKeepTheirOwnVariablesAndStreams() throws ScriptException {
    String draw = "swSim(swDsn(c(1, 1)), 'gaussian', n = 1, mu0 = 0, mu1 = 0, sigma = 1, tau = 1)";
    RValue first = r.eval("mine <- 1; set.seed(5); " + draw).get("response.var");
    r.eval("set.seed(5)");
    try (RSession other = RSession.open(BACKEND)) {
      assertThat(other.eval("set.seed(6); exists('mine')").asBoolean()).isFalse();
    }
    assertThat(r.eval(draw).get("response.var").asDoubles())
        .hasSize(6)
        .isEqualTo(first.asDoubles());
  }

  @Test
  void lmerAndGlmmTmbGiveTheAnovaEstimatesAndTheirMethodsDispatch() throws ScriptException {
    r.put("d", BALANCED);
    for (String fit :
        List.of("javelin::lmer(y ~ (1 | g), d)", "glmmTMB(y ~ (1 | g), d, REML = TRUE)")) {
      r.eval("library(javelin); fit <- " + fit + "; print(fit); print(summary(fit)); ranef(fit)");
      assertThat(r.eval("unlist(fixef(fit))[1]").asDouble()).isCloseTo(6, within(1e-5));
      assertThat(r.eval("sigma(fit)^2").asDouble()).isCloseTo(2, within(1e-3));
      assertThat(r.eval("unlist(VarCorr(fit))[1]").asDouble()).isCloseTo(20, within(1e-2));
      assertThat(r.eval("AIC(fit) + 2 * c(logLik(fit))").asDouble()).isCloseTo(6, within(1e-9));
    }
    assertThat(output.toString()).contains("Random effects");
  }

  @Test
  void glmerWithAlikeGroupsGivesTheLogOfTheMean() throws ScriptException {
    Table table =
        r.eval(
                """
                d <- data.frame(y = rep(c(2, 4), 4), g = gl(4, 2))
                coef(summary(glmer(y ~ (1 | g), d, poisson)))
                """)
            .asTable();
    assertThat(table.rowNames()).containsExactly("(Intercept)");
    assertThat(table.column("Estimate").asDouble()).isCloseTo(Math.log(3), within(1e-5));
  }

  @Test
  void aHugeEffectHasFullPower() throws ScriptException {
    RValue study =
        r.eval(
            """
            study <- cps.sw.normal(nsim = 20, nsubjects = 14, nclusters = 9, steps = 3, mu0 = 0,
              mu1 = 9, sigma_sq = 1, sigma_b_sq = 1, seed = 1, quiet = TRUE)
            print(study)
            """);
    assertThat(study.get("power").get("Power").asDouble()).isEqualTo(1);
  }

  @Test
  void fetwfeRecoversTheEffectOfItsSimulatedPanel() throws ScriptException {
    r.eval(
        """
        coefs <- genCoefs(R = 2, T = 4, d = 1, density = 0.5, eff_size = 2, seed = 1)
        panel <- simulateData(coefs, N = 200, sig_eps_sq = 0.1, sig_eps_c_sq = 0.1)
        fit <- fetwfeWithSimulatedData(panel)
        print(fit)
        """);
    assertThat(r.eval("fit$att_hat").asDouble())
        .isCloseTo(r.eval("getTes(coefs)$att_true").asDouble(), within(0.5));
  }

  @Test
  void cramLearnsToTreatWhenTreatmentHelpsEveryone() throws ScriptException {
    RValue result =
        r.eval(
            """
            set.seed(1)
            X <- matrix(rnorm(600), 200)
            D <- rep(0:1, 100)
            cram_policy(X, D, 5 * D + rnorm(200), batch = 4)
            """);
    assertThat(result.get("raw_results").get("Value").asDoubles()[0]).isCloseTo(5, within(2.0));
  }

  private void evalUnchecked(String script) {
    try {
      r.eval(script);
    } catch (ScriptException failure) {
      throw new AssertionError(failure);
    }
  }
}
