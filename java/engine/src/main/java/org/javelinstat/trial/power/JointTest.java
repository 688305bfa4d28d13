package org.javelinstat.trial.power;

import org.javelinstat.family.Tails;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Vectors;

/**
 * The test that several effects are all zero.
 *
 * @param statistic F, or chi-squared
 * @param degrees the number of effects
 * @param denominator the denominator degrees of freedom of F; infinite for chi-squared
 * @param pValue the upper tail
 */
public record JointTest(double statistic, int degrees, double denominator, double pValue) {
  /** No test. */
  public static final JointTest NONE = new JointTest(Double.NaN, 0, Double.NaN, Double.NaN);

  static JointTest chiSquared(double statistic, int degrees) {
    return new JointTest(
        statistic, degrees, Double.POSITIVE_INFINITY, Tails.chiSquared(statistic, degrees));
  }

  /** This chi-squared test as an F test with so many denominator degrees of freedom. */
  JointTest on(double residual) {
    if (degrees == 0 || Double.isInfinite(residual)) {
      return this;
    }
    double f = statistic / degrees;
    return new JointTest(f, degrees, residual, Tails.fisher(f, degrees, residual));
  }

  /** Wald's b' C⁻¹ b for the tested coefficients. */
  static JointTest wald(double[] beta, double[] covariance, int[] tested) {
    int r = tested.length;
    double[] b = new double[r];
    double[] block = new double[r * r];
    for (int j = 0; j < r; j++) {
      b[j] = beta[tested[j]];
      for (int i = 0; i < r; i++) {
        block[i + j * r] = covariance[tested[i] + tested[j] * beta.length];
      }
    }
    if (!DenseCholesky.factor(block, r)) {
      return NONE;
    }
    DenseCholesky.forward(block, 0, r, b, 0);
    return chiSquared(Vectors.dot(b, b), r);
  }
}
