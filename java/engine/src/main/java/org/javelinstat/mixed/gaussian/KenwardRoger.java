package org.javelinstat.mixed.gaussian;

import org.javelinstat.linalg.Spectrum;
import org.javelinstat.linalg.Vectors;

/**
 * The adjusted covariance and degrees of freedom of Kenward and Roger (1997, Biometrics 53), for a
 * covariance V that is linear in its parameters. Everything they need is then a derivative:
 *
 * <pre>
 * information = −½ ∂² (log |V| + log |X' V⁻¹ X|),   W = information⁻¹
 * adjusted Φ  = Φ − Σ Wᵢⱼ ∂ᵢ∂ⱼ Φ,                   Φ = (X' V⁻¹ X)⁻¹
 * </pre>
 *
 * First derivatives are exact, and second ones are their differences, so the cost is that of a few
 * gradients of the criterion. No linear change of parameters alters the result; the last one here
 * scales all of V, and its derivatives are known.
 */
public final class KenwardRoger {
  /**
   * The step, as a share of the variance already in its direction. It is one-sided, as a variance
   * may be zero, and its error is about twice its square.
   */
  private static final double STEP = 1e-4;

  /** Directions with less than this share of a full term's information are not identified. */
  private static final double FLAT = 1e-6;

  private KenwardRoger() {}

  /** The tests of a REML fit, which must be the model's last. */
  public static ContrastTests of(GaussianModel model, GaussianFit fit) {
    FittedSystem fitted = model.fitted();
    double residualDegrees = fitted.deviance().residualDegrees();
    if (residualDegrees > fitted.observations() - fitted.fixed().rank()) {
      throw new IllegalArgumentException(
          "Kenward-Roger tests need a REML fit. Refit with `REML = TRUE`, or use Satterthwaite's.");
    }
    double[] covariance = Satterthwaite.covariance(fitted, fitted.optimum());
    double variance = fitted.deviance().quickest().residualVariance();
    VarianceSlopes slopes = new VarianceSlopes(fitted);
    int k = slopes.count();
    int order = k + 1;
    VarianceSlopes.Values first = slopes.atFit();
    double[] information = new double[order * order];
    double[][][] second = new double[k][k][covariance.length];
    double[] weights = {-1.5 / STEP, 2 / STEP, -0.5 / STEP};
    for (int j = 0; j < k; j++) {
      for (int steps = 0; steps < weights.length; steps++) {
        VarianceSlopes.Values moved = steps == 0 ? first : slopes.at(j, steps * STEP);
        for (int i = 0; i < k; i++) {
          information[i + j * order] -= weights[steps] * moved.determinant()[i] / 2;
          Vectors.addScaled(weights[steps] * variance, moved.covariance()[i], second[i][j]);
        }
      }
      information[k + j * order] = first.determinant()[j] / 2;
      information[j + k * order] = first.determinant()[j] / 2;
    }
    information[k + k * order] = residualDegrees / 2;

    double[][] root = inverseRoot(information, slopes, residualDegrees);
    double[] adjusted = covariance.clone();
    double[][] derivatives = new double[order][covariance.length];
    derivatives[k] = covariance;
    for (int i = 0; i < k; i++) {
      Vectors.setScaled(variance, first.covariance()[i], derivatives[i]);
      for (int j = 0; j < k; j++) {
        double w = 0;
        for (double[] column : root) {
          w += column[i] * column[j];
        }
        Vectors.addScaled(-w, second[i][j], adjusted);
      }
    }
    double[][] spreads = Satterthwaite.combine(derivatives, root);
    return new ContrastTests(
        fit.beta(), fitted.fixed().triangle(), covariance, adjusted, spreads, true);
  }

  /** A root of W, found on the scale where each parameter's information is about one. */
  private static double[][] inverseRoot(
      double[] information, VarianceSlopes slopes, double residualDegrees) {
    int order = slopes.count() + 1;
    double[] scales = new double[order];
    for (int i = 0; i < order; i++) {
      scales[i] = Math.sqrt(2 / (i < slopes.count() ? slopes.levels(i) : residualDegrees));
    }
    for (int e = 0; e < information.length; e++) {
      information[e] *= scales[e % order] * scales[e / order];
    }
    double[][] root = Spectrum.of(information, order).inverseRoot(FLAT);
    for (double[] column : root) {
      for (int i = 0; i < order; i++) {
        column[i] *= scales[i];
      }
    }
    return root;
  }
}
