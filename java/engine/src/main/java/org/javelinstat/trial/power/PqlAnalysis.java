package org.javelinstat.trial.power;

import java.util.List;
import java.util.function.Function;
import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.family.Link;
import org.javelinstat.linalg.Columns;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * Penalised quasi-likelihood (Breslow and Clayton 1993) with a free residual scale, and the start
 * and stopping rule of MASS's {@code glmmPQL}. With N responses, K clusters and q fixed effects,
 * variances are multiplied by N / (N − q), and t has K − q degrees of freedom.
 *
 * @param parts the random terms
 * @param family binomial or Poisson
 * @param link the link of the mean
 */
public record PqlAnalysis(List<RandomPart> parts, ExponentialFamily family, Link link)
    implements Analysis {
  private static final int MOST_ROUNDS = 10;

  /** The last round moves the linear predictor by under this share of its sum of squares. */
  private static final double SETTLED = 1e-6;

  /** The starting fit gets as many steps as R's glm gives it, ... */
  private static final int MOST_PLAIN_STEPS = 25;

  /** ... and ends once the mean squared step, whose square is the error left, is below this. */
  private static final double PLAIN_SETTLED = 1e-8;

  @Override
  public Function<TrialData, Estimates> fitter(FixedEffects model) {
    MixedLayout layout = MixedLayout.ofCells(model, parts);
    GaussianModel linear = layout.gaussian(false);
    double inflation = Math.sqrt(layout.inflation());
    double degrees = model.cells().clusters() - model.columns().length;
    return data -> {
      GaussianFit fit = iterate(linear, layout.sizes(), data, plainFit(model, data));
      return new Estimates(
          j -> EffectTest.of(fit.beta()[j], inflation * fit.standardError(j), degrees),
          () -> JointTest.wald(fit.beta(), fit.covariance(), model.tested()),
          layout.deviations(fit.theta(), fit.sigma()),
          FitStatus.of(fit.converged(), fit.singular(), List.of()));
    };
  }

  /** The linear predictor of the model without random effects, by iterated least squares. */
  private double[] plainFit(FixedEffects model, TrialData data) {
    double[] sizes = model.cells().weights();
    double[][] x = model.columns();
    double[] eta =
        Vectors.filled(
            sizes.length, link.predictor(Vectors.dot(sizes, data.means()) / Vectors.sum(sizes)));
    double[] weights = new double[eta.length];
    double[] working = new double[eta.length];
    double[] beta = new double[x.length];
    for (int step = 0; step < MOST_PLAIN_STEPS; step++) {
      linearise(sizes, data, eta, weights, working);
      double[] gram = Columns.gram(x, weights);
      for (int j = 0; j < x.length; j++) {
        beta[j] = Vectors.dot(weights, x[j], working);
      }
      if (!DenseCholesky.factor(gram, x.length)) {
        break;
      }
      DenseCholesky.solve(gram, x.length, beta);
      if (!(move(sizes, eta, Columns.times(x, beta)[0]) >= PLAIN_SETTLED * Vectors.sum(sizes))) {
        break;
      }
    }
    return eta;
  }

  private GaussianFit iterate(GaussianModel linear, double[] sizes, TrialData data, double[] eta) {
    double[] weights = new double[eta.length];
    double[] working = new double[eta.length];
    for (int round = 1; ; round++) {
      double within = linearise(sizes, data, eta, weights, working);
      linear.reweight(weights);
      GaussianFit fit = linear.fit(working, within);
      double moved = move(sizes, eta, linear.predictor());
      if (round == MOST_ROUNDS || !(moved >= SETTLED * Vectors.dot(sizes, eta, eta))) {
        return fit;
      }
    }
  }

  /**
   * Sets the cells' working responses and weights, and returns the weighted squares within cells.
   * The residual scale is free, so the weights are made to add up to the number of responses.
   */
  private double linearise(
      double[] sizes, TrialData data, double[] eta, double[] weights, double[] working) {
    double within = 0;
    for (int cell = 0; cell < eta.length; cell++) {
      double mean = link.mean(eta[cell]);
      double slope = link.slope(eta[cell], mean);
      double variance = family.variance(mean, 1);
      weights[cell] = sizes[cell] * slope * slope / variance;
      working[cell] = eta[cell] + (data.means()[cell] - mean) / slope;
      within += data.squares()[cell] / variance;
    }
    double scale = Vectors.sum(sizes) / Vectors.sum(weights);
    Vectors.setScaled(scale, weights, weights);
    return scale * within;
  }

  /** Moves the linear predictor, and returns the responses' sum of squared changes. */
  private static double move(double[] sizes, double[] eta, double[] next) {
    double moved = 0;
    for (int cell = 0; cell < eta.length; cell++) {
      moved += sizes[cell] * (next[cell] - eta[cell]) * (next[cell] - eta[cell]);
      eta[cell] = next[cell];
    }
    return moved;
  }
}
