package org.javelinstat.api.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.javelinstat.api.Run;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.ConditionalModes;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.covariance.Covariance;
import org.javelinstat.mixed.covariance.SerialCovariance;
import org.javelinstat.mixed.covariance.Unstructured;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.laplace.TermEffects;
import org.javelinstat.mixed.profile.ProfileIntervals;
import org.javelinstat.mixed.simulate.EffectSampler;
import org.javelinstat.mixed.simulate.MixedSimulator;
import org.javelinstat.mixed.simulate.ResponseSampler;
import org.javelinstat.random.NormalQuantile;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;

/**
 * A predictor with the engine's estimates of it.
 *
 * @param beta the coefficients of the kept columns
 * @param scale what the terms' factors are relative to
 */
record FittedPredictor(
    Predictor rows,
    List<RandomTerm> terms,
    int[] kept,
    double[] beta,
    double[] covariance,
    double[] theta,
    double scale,
    List<TermEffects> effects) {

  static FittedPredictor of(Predictor rows, int[] kept, GaussianFit fit, ConditionalModes modes) {
    return new FittedPredictor(
        rows,
        rows.design().terms(),
        kept,
        fit.beta(),
        fit.covariance(),
        fit.theta(),
        fit.sigma(),
        effectsOf(modes));
  }

  static List<TermEffects> effectsOf(ConditionalModes modes) {
    return modes.terms().stream()
        .map(term -> new TermEffects(term.b(), term.covariances()))
        .toList();
  }

  static void requireFinite(double criterion) {
    Require.that(
        Double.isFinite(criterion),
        "The likelihood of `response` is nowhere finite: the model fits it exactly, or gives some row no possible mean.");
  }

  Estimates estimates() {
    int p = rows.fixed.length;
    double[] coefficients = Vectors.filled(p, Double.NaN);
    double[] full = Vectors.filled(p * p, Double.NaN);
    for (int j = 0; j < kept.length; j++) {
      coefficients[kept[j]] = beta[j];
      for (int i = 0; i < kept.length; i++) {
        full[kept[i] + kept[j] * p] = covariance[i + j * kept.length];
      }
    }
    List<Estimates.Effects> all = new ArrayList<>();
    int at = 0;
    for (int t = 0; t < terms.size(); t++) {
      Covariance form = terms.get(t).covariance();
      TermEffects own = effects.get(t);
      all.add(
          new Estimates.Effects(
              rows.terms.get(t).order(),
              components(form, at),
              own.b().clone(),
              own.covariances().clone()));
      at += form.count();
    }
    return new Estimates(coefficients, full, List.copyOf(all));
  }

  private double[] components(Covariance form, int at) {
    double[] root = new double[form.factorLength()];
    form.factor(theta, at, root);
    if (form instanceof SerialCovariance) {
      return seriesCovariance(root);
    }
    int k = form.size();
    Vectors.setScaled(scale, root, root);
    return Matrices.multiply(root, Matrices.transpose(root, k, k), k, k, k);
  }

  private static double[] seriesCovariance(double[] steps) {
    int n = steps.length;
    double[] matrix = Matrices.diagonal(Vectors.filled(n, steps[0] * steps[0]));
    for (int j = 0; j < n; j++) {
      for (int i = j + 1; i < n; i++) {
        matrix[i + j * n] = matrix[i - 1 + j * n] * steps[i];
        matrix[j + i * n] = matrix[i + j * n];
      }
    }
    return matrix;
  }

  private double[] fixedPart(Predictor other) {
    Require.that(
        other.fixed.length == rows.fixed.length,
        "`rows` must have the model's "
            + rows.fixed.length
            + " columns, but has "
            + other.fixed.length
            + ".");
    double[] eta = other.offset.clone();
    for (int j = 0; j < kept.length; j++) {
      Vectors.addScaled(beta[j], other.fixed[kept[j]], eta);
    }
    return eta;
  }

  double[] predict(Predictor other) {
    double[] eta = fixedPart(other);
    Require.that(
        other.terms.isEmpty() || other.terms.size() == terms.size(),
        "`rows` must have all of the model's " + terms.size() + " random terms, or none.");
    for (int t = 0; t < other.terms.size(); t++) {
      Term term = other.terms.get(t);
      int k = term.columns.length;
      Require.that(
          k == terms.get(t).width() && term.order() == rows.terms.get(t).order(),
          "Term " + t + " of `rows` must have the shape of the model's.");
      double[] b = effects.get(t).b();
      for (int i = 0; i < eta.length; i++) {
        for (int a = 0; a < k && term.level[i] < b.length / k; a++) {
          eta[i] += term.columns[a][i] * b[a + term.level[i] * k];
        }
      }
    }
    return eta;
  }

  MixedSimulator simulator(ResponseSampler responses) {
    return new MixedSimulator(fixedPart(rows), new EffectSampler(terms, theta, scale), responses);
  }

  /** Draws in lme4's order: every replicate's effects before any response. */
  double[][] simulate(ResponseSampler responses, int replicates, Run run) {
    double[][] draws = room(replicates);
    MixedSimulator simulator = simulator(responses);
    RRandom random = RRandom.seeded(run.seed());
    RRandom effectStream = simulator.reserveEffects(replicates, random);
    for (int r = 0; r < replicates; r++) {
      draws[r] = simulator.draw(effectStream, random);
    }
    return draws;
  }

  static double[][] room(int replicates) {
    return new double[Require.atLeast("replicates", replicates, 1)][];
  }

  Intervals profile(Supplier<ProfileIntervals> profiles, boolean hasSigma, double level) {
    Range.OPEN_UNIT.check("level", level);
    Require.that(
        kept.length == rows.fixed.length
            && terms.stream().allMatch(term -> term.covariance() instanceof Unstructured),
        "Profile intervals need a `predictor` with unstructured terms and no aliased column.");
    int variances = theta.length + (hasSigma ? 1 : 0);
    int[] all = IntStream.range(0, variances + beta.length).toArray();
    double[] limits =
        profiles.get().limits(all, NormalQuantile.of((1 + level) / 2), RunControl.defaults());
    List<Intervals.Interval> each =
        Arrays.stream(all)
            .mapToObj(i -> new Intervals.Interval(limits[2 * i], limits[2 * i + 1]))
            .toList();
    return new Intervals(each.subList(variances, all.length), each.subList(0, variances));
  }
}
