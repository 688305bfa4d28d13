package org.javelinstat.trial.power;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.family.Link;
import org.javelinstat.linalg.Columns;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.laplace.GlmmFit;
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

  @Override
  public Function<TrialData, Estimates> fitter(FixedEffects model) {
    MixedLayout layout = MixedLayout.ofCells(model, parts);
    Function<TrialData, GlmmFit> plain =
        new GlmmAnalysis(List.of(), family, link).fitter(MixedLayout.of(model, List.of()));
    double inflation = Math.sqrt(layout.inflation());
    double degrees = model.cells().clusters() - model.columns().length;
    return data -> {
      double[] start = Columns.times(model.columns(), plain.apply(data).beta())[0];
      GaussianFit fit = iterate(layout, data, start);
      return new Estimates(
          j -> EffectTest.of(fit.beta()[j], inflation * fit.standardError(j), degrees),
          () -> JointTest.wald(fit.beta(), fit.covariance(), model.tested()),
          layout.deviations(fit.theta(), fit.sigma(), fit.sigma()),
          FitStatus.of(fit.converged(), fit.singular(), List.of()));
    };
  }

  /** A cell's responses share a weight w, so scaling its row by √w leaves an unweighted model. */
  private GaussianFit iterate(MixedLayout layout, TrialData data, double[] eta) {
    double[] sizes = layout.sizes();
    double[] roots = new double[eta.length];
    double[] working = new double[eta.length];
    for (int round = 1; ; round++) {
      double within = 0;
      for (int cell = 0; cell < eta.length; cell++) {
        double mean = link.mean(eta[cell]);
        double slope = link.slope(eta[cell], mean);
        double variance = family.variance(mean, 1);
        roots[cell] = Math.abs(slope) / Math.sqrt(variance);
        working[cell] = roots[cell] * (eta[cell] + (data.means()[cell] - mean) / slope);
        within += data.squares()[cell] / variance;
      }
      GaussianModel linear = GaussianModel.ofCells(scaled(layout.design(), roots), sizes, false);
      GaussianFit fit = linear.fit(working, within);
      double[] fitted = linear.modes().predictor();
      double moved = 0;
      for (int cell = 0; cell < eta.length; cell++) {
        double step = fitted[cell] / roots[cell] - eta[cell];
        moved += sizes[cell] * step * step;
        eta[cell] += step;
      }
      if (round == MOST_ROUNDS || !(moved >= SETTLED * Vectors.dot(sizes, eta, eta))) {
        return fit;
      }
    }
  }

  private static MixedDesign scaled(MixedDesign design, double[] roots) {
    List<RandomTerm> terms = new ArrayList<>();
    for (RandomTerm term : design.terms()) {
      terms.add(
          new RandomTerm(
              term.level(), term.levels(), scaled(term.columns(), roots), term.covariance()));
    }
    return new MixedDesign(design.rows(), scaled(design.fixed(), roots), terms);
  }

  private static double[][] scaled(double[][] columns, double[] roots) {
    double[][] out = new double[columns.length][roots.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < roots.length; i++) {
        out[j][i] = roots[i] * columns[j][i];
      }
    }
    return out;
  }
}
