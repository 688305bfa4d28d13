import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import javax.script.ScriptException;
import org.javelinstat.api.Run;
import org.javelinstat.api.mixed.Distribution;
import org.javelinstat.api.mixed.DistributionalMixedModel;
import org.javelinstat.api.mixed.GeneralizedMixedModel;
import org.javelinstat.api.mixed.LinearMixedModel;
import org.javelinstat.api.mixed.LinkFunction;
import org.javelinstat.api.mixed.Predictor;
import org.javelinstat.api.mixed.Term;
import org.javelinstat.api.panel.PanelEstimator;
import org.javelinstat.api.panel.PanelGenerator;
import org.javelinstat.api.policy.Cram;
import org.javelinstat.api.policy.Experiment;
import org.javelinstat.api.policy.PolicyLearner;
import org.javelinstat.api.trial.Outcome;
import org.javelinstat.api.trial.PowerStudy;
import org.javelinstat.api.trial.SteppedWedge;
import org.javelinstat.script.RSession;
import org.javelinstat.script.RValue;

/** One seed gives the same numbers in R, through the Java API, and in a script run by Java. */
public final class CrossLanguage {
  private static final Run RUN = Run.seeded(7);
  private static final int ROWS = 120;

  /** All three run the same engine, so only rounding may differ. */
  private static final double TOLERANCE = 1e-9;

  private CrossLanguage() {}

  /** Takes the script, and the numbers that it gave in R. */
  public static void main(String[] args) throws IOException, ScriptException {
    Properties inR = new Properties();
    inR.load(new StringReader(Files.readString(Path.of(args[1]))));
    Map<String, Double> direct = new TreeMap<>();
    trial(direct);
    panel(direct);
    policyAndMixed(direct);
    boolean same = direct.keySet().equals(inR.keySet());
    try (RSession r = RSession.open()) {
      RValue scripted = r.eval(Files.readString(Path.of(args[0])));
      for (String name : direct.keySet()) {
        double expected = Double.parseDouble(inR.getProperty(name));
        double script = scripted.get(name).asDouble();
        System.out.printf(
            "%-15s R %s, API %s, script %s%n", name, expected, direct.get(name), script);
        same &= agree(expected, direct.get(name)) && agree(expected, script);
      }
    }
    if (!same) {
      throw new AssertionError("The three ways differ.");
    }
  }

  private static boolean agree(double expected, double found) {
    return Math.abs(found - expected) <= TOLERANCE * Math.abs(expected);
  }

  /** cram_policy() reports five decimals, as cramR does. */
  private static double asTabled(double value) {
    return Math.rint(value * 1e5) / 1e5;
  }

  private static void trial(Map<String, Double> numbers) {
    var design = SteppedWedge.ofWaves(3, 3, 3).withSubjectsPerCell(5);
    var study =
        PowerStudy.of(design, Outcome.gaussian(1, 1.4).withBetweenVariance(1)).simulate(50, RUN);
    numbers.put("trial.power", study.overall().estimate());
    numbers.put("trial.estimate", study.replicates().get(49).effects().get(0).estimate());
  }

  private static void panel(Map<String, Double> numbers) {
    var panel = PanelGenerator.of(2, 4, 1).withSparseCoefficients(0.5, 2, RUN).draw(80, RUN);
    var effect = PanelEstimator.fetwfe().fit(panel).average(0.05);
    numbers.put("panel.effect", effect.estimate());
    numbers.put("panel.error", effect.standardError());
  }

  private static void policyAndMixed(Map<String, Double> numbers) {
    double[] x = new double[ROWS];
    double[] y = new double[ROWS];
    int[] treated = new int[ROWS];
    int[] group = new int[ROWS];
    for (int i = 0; i < ROWS; i++) {
      x[i] = i * 37 % 101 / 16.0;
      treated[i] = i % 2;
      group[i] = i / 10;
      y[i] = i * 13 % 7 + group[i] + treated[i] * Math.floor(x[i]);
    }
    var cram = Cram.of(PolicyLearner.causalForest(), 4).run(Experiment.of(x, treated, y), RUN);
    numbers.put("policy.gain", asTabled(cram.evaluation().delta().estimate()));
    numbers.put("policy.error", asTabled(cram.evaluation().delta().standardError()));

    Predictor rows = Predictor.intercept(ROWS).withColumns(x).withTerm(Term.intercept(group));
    var linear = LinearMixedModel.of(rows).fit(y);
    numbers.put("lmer.slope", linear.estimates().coefficients()[1]);
    numbers.put("lmer.draw", linear.simulate(1, RUN)[0][ROWS - 1]);
    var counts = GeneralizedMixedModel.of(rows, Distribution.POISSON, LinkFunction.LOG).fit(y);
    numbers.put("glmer.slope", counts.estimates().coefficients()[1]);
    numbers.put("glmer.draws", Arrays.stream(counts.simulate(1, RUN)[0]).sum());
    var general = DistributionalMixedModel.of(rows, Distribution.POISSON, LinkFunction.LOG).fit(y);
    numbers.put("glmmTMB.slope", general.estimates().coefficients()[1]);
    numbers.put("glmmTMB.draws", Arrays.stream(general.simulate(1, RUN)[0]).sum());
  }
}
