package org.javelinstat.api.trial;

import java.util.Arrays;
import org.javelinstat.api.Run;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.family.Link;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.Outcome.Binary;
import org.javelinstat.trial.Outcome.Count;
import org.javelinstat.trial.Outcome.Normal;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.design.Estimand;
import org.javelinstat.trial.design.RandomEffects;
import org.javelinstat.trial.design.ScheduledModel;
import org.javelinstat.trial.formula.CellCovariance;
import org.javelinstat.trial.formula.WaldPower;
import org.javelinstat.trial.power.ScheduledAnalysis;

/**
 * A trial on any schedule, whose linear predictor is its period's baseline, plus the effect of its
 * treatment, plus {@link ClusterEffects}. The baseline, the effects and the random effects are 0
 * until they are set.
 */
public final class ScheduledTrial {
  /** Weights whose sum is below this share of their size add up to 0 but for rounding. */
  private static final double CANCELLED = 1e-8;

  private final Schedule schedule;
  private final ScheduledModel model;
  private final double[] weights;

  private ScheduledTrial(Schedule schedule, ScheduledModel model, double[] weights) {
    this.schedule = schedule;
    this.model = model;
    this.weights = weights;
  }

  private static ScheduledTrial of(Schedule schedule, org.javelinstat.trial.Outcome outcome) {
    double[] baseline = new double[schedule.table().periods()];
    double[] effects = new double[schedule.table().levels().length];
    return new ScheduledTrial(
        schedule,
        new ScheduledModel(outcome, baseline, effects, new RandomEffects(0, 0, 0, 0, 0)),
        new double[0]);
  }

  /** {@return a trial of normal responses with residual standard deviation {@code sigma}} */
  public static ScheduledTrial gaussian(Schedule schedule, double sigma) {
    return of(schedule, new Normal(Range.POSITIVE.check("sigma", sigma)));
  }

  /** {@return a trial of binary responses whose effects are differences in risk} */
  public static ScheduledTrial riskDifference(Schedule schedule) {
    return of(schedule, new Binary(Link.IDENTITY));
  }

  /** {@return a trial of binary responses with a logit link} */
  public static ScheduledTrial logistic(Schedule schedule) {
    return of(schedule, new Binary(Link.LOGIT));
  }

  /** {@return a trial of counts with a log link} */
  public static ScheduledTrial poisson(Schedule schedule) {
    return of(schedule, new Count(Link.LOG));
  }

  /** {@return this trial with one linear predictor under control, or one for each period} */
  public ScheduledTrial withBaseline(double... baseline) {
    return with(
        Range.FINITE.recycle("baseline", baseline, model.baseline().length),
        model.effects(),
        model.random());
  }

  /** {@return this trial with an effect for each treatment level, or for each exposure time} */
  public ScheduledTrial withEffects(double... effects) {
    if (effects.length == 0 || effects.length != schedule.exposures()) {
      Require.length("effects", effects.length, schedule.table().levels().length);
    }
    return with(model.baseline(), Range.FINITE.copy("effects", effects), model.random());
  }

  /** {@return this trial with these random effects} */
  public ScheduledTrial withClusterEffects(ClusterEffects effects) {
    int periods = model.baseline().length;
    int[] sizes = schedule.table().sizes();
    for (int first = 0; effects.sds().zeta() > 0 && first < sizes.length; first += periods) {
      Require.that(
          Arrays.stream(sizes, first, first + periods).filter(n -> n > 0).distinct().count() < 2,
          "A closed cohort needs the same `subjects` in each observed period of a cluster.");
    }
    return with(model.baseline(), model.effects(), effects.sds());
  }

  /** {@return this trial, estimating the weighted mean of the effects by exposure time} */
  public ScheduledTrial withExposureWeights(double... weights) {
    Require.that(
        schedule.exposures() > 0, "`weights` need one treatment level and no shares of an effect.");
    double[] given = Range.FINITE.recycle("weights", weights, schedule.exposures());
    double total = Arrays.stream(given).sum();
    Require.that(
        Math.abs(total) > CANCELLED * Arrays.stream(given).map(Math::abs).sum(),
        "`weights` cannot add up to 0.");
    return new ScheduledTrial(schedule, model, Arrays.stream(given).map(w -> w / total).toArray());
  }

  private ScheduledTrial with(double[] baseline, double[] effects, RandomEffects random) {
    return new ScheduledTrial(
        schedule, new ScheduledModel(model.outcome(), baseline, effects, random), weights);
  }

  /**
   * {@return the closed-form power of each level's two-sided test} With an identity link this is
   * {@code swPwr} (Hussey and Hughes 2007), and a binary variance is taken midway between the first
   * baseline and the mean treated risk. Otherwise it is {@code swGlmPwr} (Xia and others 2021).
   */
  public double[] power(double alpha) {
    Range.OPEN_UNIT.check("alpha", alpha);
    Interrupts.check();
    Require.that(
        weights.length > 0 || model.effects().length == schedule.table().levels().length,
        "`effects` by exposure time need withExposureWeights().");
    Estimand estimand = Estimand.of(schedule.table(), weights);
    double[] sizes = Arrays.stream(schedule.table().sizes()).asDoubleStream().toArray();
    if (model.outcome().link() != Link.IDENTITY) {
      return WaldPower.linearised(estimand, model, sizes).at(alpha);
    }
    CellCovariance cells =
        CellCovariance.ofLinearModel(
            schedule.table(), sizes, variance(), model.outcome() instanceof Binary, model.random());
    return WaldPower.linear(estimand, model.effects(), cells).at(alpha);
  }

  private double variance() {
    if (model.outcome() instanceof Normal normal) {
      return normal.sd() * normal.sd();
    }
    double control = Range.UNIT.check("baseline", model.baseline()[0]);
    double treated =
        Arrays.stream(model.effects())
            .map(effect -> Range.UNIT.check("baseline + effects", control + effect))
            .average()
            .orElseThrow();
    double middle = Range.OPEN_UNIT.check("baseline + effects / 2", (control + treated) / 2);
    return middle * (1 - middle);
  }

  /** {@return one data set, as {@code swSim} draws it; an impossible risk is moved to 0 or 1} */
  public TrialData draw(Run run) {
    return Studies.draw(model.trial(schedule.table()), run);
  }

  /** {@return the power by simulation, from mixed models with the random effects that are not 0} */
  public PowerResult simulate(int replicates, double alpha, Run run) {
    Trial trial = model.trial(schedule.table());
    FixedEffects fixed = Estimand.of(schedule.table(), weights).fixedEffects();
    return Studies.simulate(
        org.javelinstat.trial.power.PowerStudy.of(
                trial, fixed, ScheduledAnalysis.of(model, trial.cells()))
            .withAlpha(alpha),
        replicates,
        run);
  }
}
