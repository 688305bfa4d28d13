package org.javelinstat.bridge.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.javelinstat.bridge.RList;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.family.Link;
import org.javelinstat.family.NegativeBinomialFamily;
import org.javelinstat.family.PoissonFamily;
import org.javelinstat.family.VarianceFunction;
import org.javelinstat.trial.power.Adjustment;
import org.javelinstat.trial.power.Analysis;
import org.javelinstat.trial.power.GeeAnalysis;
import org.javelinstat.trial.power.GlmmAnalysis;
import org.javelinstat.trial.power.Measure;
import org.javelinstat.trial.power.PqlAnalysis;
import org.javelinstat.trial.power.RandomPart;
import org.javelinstat.trial.power.RemlAnalysis;
import org.javelinstat.trial.power.Reporting;
import org.javelinstat.trial.power.SatterthwaiteAnalysis;
import org.javelinstat.trial.power.SmallSample;
import org.javelinstat.trial.power.UnequalAnalysis;

/**
 * Reads R's description of a trial's analysis, a list with these entries.
 *
 * <ul>
 *   <li>{@code kind}: "reml" (with {@code df}), "satterthwaite", "unequal", "glmm" or "pql" (with
 *       {@code family}, which is "binary", "poisson" or "neg.binom"), or "gee" (with {@code link}
 *       and {@code variance}).
 *   <li>{@code arms}: the arms, from 1, that have a cluster variance each. Or the flag {@code
 *       cluster_period}. With neither, the model has one cluster intercept.
 *   <li>Optionally {@code adjust}, a method of {@code p.adjust}; {@code measures}, lower-case names
 *       of {@link Measure}; and the flags {@code coefficients} and {@code redraw}.
 *   <li>Optionally {@code small_sample}, a lower-case name of {@link SmallSample}.
 * </ul>
 */
final class AnalysisReader {
  private AnalysisReader() {}

  static Analysis analysis(RList analysis) {
    String correction = analysis.has("small_sample") ? analysis.text("small_sample") : "none";
    return SmallSample.valueOf(constant(correction)).correct(usual(analysis));
  }

  private static Analysis usual(RList analysis) {
    List<RandomPart> parts = parts(analysis);
    return switch (analysis.text("kind")) {
      case "reml" -> new RemlAnalysis(parts, analysis.number("df"));
      case "satterthwaite" -> new SatterthwaiteAnalysis(parts, false);
      case "unequal" -> new UnequalAnalysis(parts);
      case "glmm" -> new GlmmAnalysis(parts, family(analysis), link(analysis));
      case "pql" -> new PqlAnalysis(parts, family(analysis), link(analysis));
      case "gee" ->
          new GeeAnalysis(
              link(analysis), VarianceFunction.valueOf(constant(analysis.text("variance"))));
      default -> throw unknown(analysis, "kind");
    };
  }

  static Reporting reporting(RList analysis, boolean keepRows) {
    String adjust = analysis.has("adjust") ? analysis.text("adjust") : "none";
    List<Measure> measures = new ArrayList<>();
    for (String name : analysis.has("measures") ? analysis.texts("measures") : new String[0]) {
      measures.add(Measure.valueOf(constant(name)));
    }
    return new Reporting(
        adjust.equals("fdr") ? Adjustment.BH : Adjustment.valueOf(constant(adjust)),
        keepRows,
        isSet(analysis, "coefficients"),
        measures);
  }

  static boolean isSet(RList analysis, String name) {
    return analysis.has(name) && analysis.flag(name);
  }

  private static List<RandomPart> parts(RList analysis) {
    if (!analysis.has("arms")) {
      return isSet(analysis, "cluster_period") ? RandomPart.CLUSTER_AND_PERIOD : RandomPart.CLUSTER;
    }
    List<RandomPart> parts = new ArrayList<>();
    for (int arm : analysis.ints("arms")) {
      parts.add(new RandomPart.Arm(arm - 1));
    }
    return parts;
  }

  private static ExponentialFamily family(RList analysis) {
    return switch (analysis.text("family")) {
      case "binary" -> new BinomialFamily();
      case "poisson" -> new PoissonFamily();
      case "neg.binom" -> new NegativeBinomialFamily();
      default -> throw unknown(analysis, "family");
    };
  }

  static Link link(RList analysis) {
    return analysis.has("link")
        ? Link.valueOf(constant(analysis.text("link")))
        : family(analysis).naturalLink();
  }

  private static String constant(String name) {
    return name.toUpperCase(Locale.ROOT);
  }

  static IllegalStateException unknown(RList list, String name) {
    return new IllegalStateException("there is no " + name + " called " + list.text(name));
  }
}
