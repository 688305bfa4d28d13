package org.javelinstat.mixed.gaussian;

import java.util.Optional;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;

/**
 * The mean of the observed and expected Hessians of the profiled criterion (Gilmour, Thompson and
 * Cullis 1995), which takes one triangular solve for each parameter. With the modes u, M = Λ⁻¹ ∂Λ
 * and w = (M + M') u for each parameter, and f = L⁻¹ w over the effects and X, an entry is
 *
 * <pre>
 * (wᵢ' wⱼ − fᵢ' fⱼ − (wᵢ' u) (wⱼ' u) / r²) / σ².
 * </pre>
 */
final class AverageInformation {
  /** The step that gives ∂Λ, which is linear in θ for every structure of a linear mixed model. */
  private static final double STEP = 1e-4;

  private AverageInformation() {}

  /** The matrix at θ, where the system is factored; there is none if some Λ is singular. */
  static Optional<double[]> at(
      double[] theta, RandomEffects effects, PenalizedSystem system, int p, double variance) {
    int q = effects.size();
    int k = effects.parameterCount();
    double r = system.borderFactor(p, p);
    double[] modes = new double[q + p + 1];
    modes[q + p] = -r;
    system.backward(modes);
    double[][] lambda = effects.newFactors();
    double[][] moved = effects.newFactors();
    effects.factors(theta, lambda);
    double[][] w = new double[k][modes.length];
    double[][] f = new double[k][];
    for (int m = 0; m < k; m++) {
      int t = effects.termOf(m);
      int width = effects.terms().get(t).width();
      double[] shifted = theta.clone();
      shifted[m] += STEP;
      effects.factors(shifted, moved);
      Optional<double[]> change = relativeChange(lambda[t], moved[t], width);
      if (change.isEmpty()) {
        return change;
      }
      addSymmetric(change.get(), width, effects.places(t), modes, w[m]);
      f[m] = w[m].clone();
      system.forward(f[m]);
    }
    double[] information = new double[k * k];
    for (int j = 0; j < k; j++) {
      for (int i = j; i < k; i++) {
        double ofScale = Vectors.dot(w[i], modes) * Vectors.dot(w[j], modes) / (r * r);
        information[i + j * k] =
            (Vectors.dot(w[i], w[j]) - Vectors.dot(f[i], f[j], 0, q + p) - ofScale) / variance;
        information[j + i * k] = information[i + j * k];
      }
    }
    return Optional.of(information);
  }

  /** M, as Λ' (Λ Λ')⁻¹ ∂Λ. */
  private static Optional<double[]> relativeChange(double[] lambda, double[] moved, int k) {
    double[] slope = new double[k * k];
    for (int e = 0; e < slope.length; e++) {
      slope[e] = (moved[e] - lambda[e]) / STEP;
    }
    double[] transposed = Matrices.transpose(lambda, k, k);
    Optional<double[]> precision =
        DenseCholesky.inverse(Matrices.multiply(lambda, transposed, k, k, k), k);
    if (precision.isEmpty()) {
      return precision;
    }
    double[] scaled = Matrices.multiply(precision.get(), slope, k, k, k);
    return Optional.of(Matrices.multiply(transposed, scaled, k, k, k));
  }

  private static void addSymmetric(double[] m, int k, int[] places, double[] u, double[] out) {
    for (int a = 0; a < k; a++) {
      for (int b = 0; b < k; b++) {
        double entry = m[a + b * k] + m[b + a * k];
        for (int place : places) {
          out[place + a] += entry * u[place + b];
        }
      }
    }
  }
}
