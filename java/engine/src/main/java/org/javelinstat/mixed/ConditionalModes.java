package org.javelinstat.mixed;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Matrices;

/**
 * A fit's random effects, on the caller's columns.
 *
 * @param terms the effects of each term
 * @param predictor each row's X β + Z b, without any offset
 */
public record ConditionalModes(List<TermModes> terms, double[] predictor) {
  /**
   * One term's effects. Each array runs level by level.
   *
   * @param b the conditional modes
   * @param u the spherical modes, for which b = Λ u with the reported θ
   * @param covariances each level's conditional covariance matrix, with β taken as known
   */
  public record TermModes(double[] b, double[] u, double[] covariances) {}

  /**
   * The modes from their own condition u = Λ' Z' g, which holds in any basis.
   *
   * @param system factored at θ, which begins {@code parameters}
   * @param scores g, the derivative of the log-likelihood in each row's predictor, times the scale
   * @param scale the variance of a spherical effect
   */
  public static ConditionalModes of(
      RandomEffects effects,
      PenalizedSystem system,
      double[] parameters,
      double[] scores,
      double[] predictor,
      double scale) {
    double[][] lambda = effects.newFactors();
    double[][] reported = effects.newFactors();
    effects.factors(parameters, lambda);
    effects.factors(effects.reported(parameters), reported);
    double[][][] sums = new EffectProducts(effects).sumByLevel(new double[][] {scores});
    system.invert(system.pivotWeights(0));
    List<TermModes> terms = new ArrayList<>();
    for (int t = 0; t < lambda.length; t++) {
      ColumnBasis basis = effects.basis(t);
      int k = basis.rank();
      int levels = sums[t][0].length;
      double[] transposed = Matrices.transpose(basis.fromOriginal(reported[t]), k, k);
      double[] u = Matrices.multiply(transposed, byLevel(sums[t], 1), k, k, levels);

      terms.add(
          new TermModes(
              Matrices.multiply(reported[t], u, k, k, levels),
              u,
              covariances(effects, system, t, lambda[t], scale)));
    }
    return new ConditionalModes(List.copyOf(terms), predictor);
  }

  /** A term's conditional covariances on the caller's columns, from an inverted system. */
  public static double[] covariances(
      RandomEffects effects, PenalizedSystem system, int term, double[] lambda, double scale) {
    return toOriginal(effects.basis(term), byLevel(system.levelCovariances(term, lambda), scale));
  }

  private static double[] byLevel(double[][] entries, double scale) {
    double[] values = new double[entries.length * entries[0].length];
    for (int e = 0; e < entries.length; e++) {
      for (int level = 0; level < entries[e].length; level++) {
        values[e + level * entries.length] = scale * entries[e][level];
      }
    }
    return values;
  }

  /** T C T' for each of a run of symmetric matrices C, as T (T C)'. */
  private static double[] toOriginal(ColumnBasis basis, double[] covariances) {
    int k = basis.rank();
    double[] half = basis.toOriginal(covariances);
    for (int at = 0; at < half.length; at += k * k) {
      for (int e = 0; e < k * k; e++) {
        covariances[at + e] = half[at + e / k + e % k * k];
      }
    }
    return basis.toOriginal(covariances);
  }
}
