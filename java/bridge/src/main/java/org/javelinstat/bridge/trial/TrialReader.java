package org.javelinstat.bridge.trial;

import static org.javelinstat.bridge.trial.AnalysisReader.link;
import static org.javelinstat.bridge.trial.AnalysisReader.unknown;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.javelinstat.bridge.RList;
import org.javelinstat.trial.Condition;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.Outcome;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.design.DifferenceInDifferences;
import org.javelinstat.trial.design.ParallelArms;
import org.javelinstat.trial.design.RandomEffects;
import org.javelinstat.trial.design.Schedule;
import org.javelinstat.trial.design.ScheduledModel;
import org.javelinstat.trial.design.SteppedWedge;
import org.javelinstat.trial.power.PowerStudy;
import org.javelinstat.trial.power.StopRules;

/** Turns R's descriptions of trials and their analyses into the engine's records. */
final class TrialReader {
  private TrialReader() {}

  /** A trial with the fixed effects of its analysis. */
  record Design(Trial trial, FixedEffects model) {}

  static PowerStudy study(RList args) {
    Design design = design(args.list("trial"));
    RList analysis = args.list("analysis");
    return PowerStudy.of(design.trial(), design.model(), AnalysisReader.analysis(analysis))
        .withAlpha(args.number("alpha"))
        .withStops(stops(args))
        .withReporting(AnalysisReader.reporting(analysis, args.flag("keep_rows")))
        .withRedraws(AnalysisReader.isSet(analysis, "redraw"));
  }

  static Design design(RList trial) {
    List<Condition> conditions = new ArrayList<>();
    for (RList condition : trial.lists("conditions")) {
      conditions.add(condition(condition));
    }
    return switch (trial.text("design")) {
      case "stepped_wedge" -> steppedWedge(trial, conditions.get(0), conditions.get(1));
      case "difference_in_differences" -> differenceInDifferences(trial, conditions);
      case "parallel" -> parallelArms(trial, conditions);
      default -> throw unknown(trial, "design");
    };
  }

  private static Design parallelArms(RList trial, List<Condition> conditions) {
    ParallelArms arms = new ParallelArms(trial.ints("clusters"), trial.ints("sizes"));
    return new Design(
        switch (trial.text("draws")) {
          case "normal" -> arms.trial(conditions);
          case "student" -> arms.trialWithStudentEffects(conditions);
          case "redraw_constant" -> arms.trialRedrawingConstantArms(conditions);
          default -> throw unknown(trial, "draws");
        },
        arms.fixedEffects());
  }

  private static Design steppedWedge(RList trial, Condition control, Condition treated) {
    SteppedWedge wedge = new SteppedWedge(trial.ints("waves"), trial.ints("sizes"));
    return new Design(
        trial.flag("as_released")
            ? wedge.trialAsReleased(control, treated)
            : wedge.trial(control, treated),
        wedge.fixedEffects());
  }

  private static Design differenceInDifferences(RList trial, List<Condition> conditions) {
    DifferenceInDifferences design =
        new DifferenceInDifferences(trial.integer("first_arm"), trial.ints("sizes"));
    return new Design(
        trial.flag("as_released") ? design.trialAsReleased(conditions) : design.trial(conditions),
        design.fixedEffects());
  }

  static Schedule schedule(RList schedule) {
    return new Schedule(
        schedule.integer("periods"),
        schedule.doubles("treatment"),
        schedule.doubles("levels"),
        schedule.ints("sizes"));
  }

  static ScheduledModel scheduledModel(RList args) {
    return new ScheduledModel(
        outcome(args.list("outcome")),
        args.doubles("baseline"),
        args.doubles("effects"),
        randomEffects(args.list("random")));
  }

  static RandomEffects randomEffects(RList random) {
    if (random.has("icc")) {
      return RandomEffects.ofCorrelations(
          random.number("sigma"), random.number("icc"), random.number("cac"), random.number("iac"));
    }
    return new RandomEffects(
        random.number("tau"),
        random.number("eta"),
        random.number("rho"),
        random.number("gamma"),
        random.number("zeta"));
  }

  private static Condition condition(RList condition) {
    return new Condition(
        outcome(condition.list("outcome")),
        condition.number("centre"),
        condition.number("variance"));
  }

  private static Outcome outcome(RList outcome) {
    return switch (outcome.text("kind")) {
      case "normal" -> new Outcome.Normal(outcome.number("sd"));
      case "log.normal" -> new Outcome.LogNormal(new Outcome.Normal(outcome.number("sd")));
      case "binary" -> new Outcome.Binary(link(outcome));
      case "poisson" -> new Outcome.Count(link(outcome));
      case "neg.binom" -> new Outcome.NegativeBinomial(outcome.number("size"));
      default -> throw unknown(outcome, "kind");
    };
  }

  private static StopRules stops(RList args) {
    Set<StopRules.Rule> rules = EnumSet.noneOf(StopRules.Rule.class);
    for (String rule : args.texts("stops")) {
      rules.add(StopRules.Rule.valueOf(rule));
    }
    return new StopRules(rules, args.integer("grace"));
  }
}
