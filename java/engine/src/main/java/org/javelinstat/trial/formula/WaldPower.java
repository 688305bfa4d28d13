package org.javelinstat.trial.formula;

import java.util.Arrays;
import org.javelinstat.family.Link;
import org.javelinstat.random.NormalQuantile;
import org.javelinstat.trial.Outcome;
import org.javelinstat.trial.design.Estimand;
import org.javelinstat.trial.design.ScheduledModel;

/**
 * The power of two-sided z tests whose estimates have known variances.
 *
 * @param effects the true value b of each estimate
 * @param nullVariances its variance v0 without a treatment effect
 * @param variances its variance v1 with one
 */
public record WaldPower(double[] effects, double[] nullVariances, double[] variances) {
  /** A linear model, in which v0 = v1 (Hussey and Hughes 2007, Contemp. Clin. Trials 28). */
  public static WaldPower linear(Estimand estimand, double[] effects, CellCovariance covariance) {
    double[] variances =
        variancesOfLast(estimand.count(), estimand.identifiedColumns(), covariance);
    return new WaldPower(estimand.values(effects), variances, variances);
  }

  /**
   * A logistic or log-linear model, linearised where the random effects are 0 (Xia, Hughes, Voldal
   * and Heagerty 2021, Clin. Trials 18). Each effect has a random treatment effect of its own.
   *
   * @param sizes each cell's number of subjects, which need not be whole
   */
  public static WaldPower linearised(Estimand estimand, ScheduledModel model, double[] sizes) {
    double[][] columns = estimand.identifiedColumns();
    ScheduledModel noEffect =
        new ScheduledModel(
            model.outcome(), model.baseline(), new double[model.effects().length], model.random());
    return new WaldPower(
        estimand.values(model.effects()),
        variancesOfLast(estimand.count(), columns, working(estimand, noEffect, sizes)),
        variancesOfLast(estimand.count(), columns, working(estimand, model, sizes)));
  }

  /** Φ((b − q √v0) / √v1) + Φ((−b − q √v0) / √v1), where Φ(q) = 1 − α/2. */
  public double[] at(double alpha) {
    double[] power = new double[effects.length];
    for (int k = 0; k < power.length; k++) {
      double critical = -NormalQuantile.of(alpha / 2) * Math.sqrt(nullVariances[k]);
      double error = Math.sqrt(variances[k]);
      power[k] =
          Link.PROBIT.mean((effects[k] - critical) / error)
              + Link.PROBIT.mean((-effects[k] - critical) / error);
    }
    return power;
  }

  /** The working variance is 1 / (μ (1 − μ)) = 2 + 2 cosh(L) for a logit L, and 1 / μ for a log. */
  private static CellCovariance working(Estimand estimand, ScheduledModel model, double[] sizes) {
    double[] predictor = model.predictor(estimand.schedule());
    boolean binary = model.outcome() instanceof Outcome.Binary;
    double[] variances = new double[predictor.length];
    Arrays.setAll(
        variances,
        cell -> binary ? 2 + 2 * Math.cosh(predictor[cell]) : Math.exp(-predictor[cell]));
    for (int cell = 0; cell < variances.length; cell++) {
      if (!(variances[cell] > 0 && Double.isFinite(variances[cell]))) {
        throw new IllegalArgumentException(
            "A linear predictor of "
                + predictor[cell]
                + " is too extreme. The fixed effects are on the scale of the link.");
      }
    }
    return new CellCovariance(
        estimand.schedule().periods(), sizes, variances, estimand.columns(), model.random());
  }

  private static double[] variancesOfLast(int count, double[][] columns, CellCovariance cells) {
    double[] covariance = cells.ofCoefficients(columns);
    double[] variances = new double[count];
    for (int k = 0; k < count; k++) {
      variances[k] = covariance[(columns.length - count + k) * (columns.length + 1)];
    }
    return variances;
  }
}
