package org.javelinstat.mixed.gaussian;

import java.util.Arrays;
import org.javelinstat.linalg.Columns;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Spectrum;
import org.javelinstat.linalg.Vectors;

/**
 * Satterthwaite's degrees of freedom 2 v² / Var(v) for a contrast whose variance is estimated as v,
 * from the observed information (Kuznetsova et al. 2017, J. Stat. Softw. 82(13)). With σ profiled
 * out, Var(log v) = 2 / m + g' (2 H⁻¹) g, where m is the divisor of σ², H is the Hessian of the
 * profiled criterion and g the gradient of log v. Both come from central differences, H from those
 * of the exact gradient.
 */
public final class Satterthwaite {
  /** The differencing step, as a share of a parameter's guessed standard error. */
  private static final double STEP = 1e-3;

  /** A singular fit is flat in the directions with less than this share of the usual curvature. */
  private static final double FLAT = 1e-6;

  private Satterthwaite() {}

  /** The tests of a REML or ML fit, which must be the model's last. */
  public static ContrastTests of(GaussianModel model, GaussianFit fit) {
    FittedSystem fitted = model.fitted();
    ProfiledCriterion deviance = fitted.deviance().quickest();
    double[] theta = fitted.optimum().clone();
    int k = theta.length;
    double[] covariance = covariance(fitted, theta);
    double[] guess = deviance.inverseHessianGuess(theta);
    double[] hessian = new double[k * k];
    double[][] slopes = new double[k][covariance.length];
    double[] gradient = new double[k];
    for (int m = 0; m < k; m++) {
      Interrupts.check();
      for (int side = -1; side <= 1; side += 2) {
        theta[m] = fitted.optimum()[m] + side * STEP * Math.sqrt(guess[m + m * k]);
        Vectors.addScaled(side / (2 * STEP), covariance(fitted, theta), slopes[m]);
        deviance.gradient(theta, gradient);
        for (int i = 0; i < k; i++) {
          hessian[i + m * k] += side / (2 * STEP) * gradient[i] * Math.sqrt(guess[i + i * k]);
        }
      }
      theta[m] = fitted.optimum()[m];
    }
    Vectors.setScaled(0.5, hessian, hessian);
    double[][] root = Spectrum.of(hessian, k).inverseRoot(FLAT);
    double[][] spreads = Arrays.copyOf(combine(slopes, root), root.length + 1);
    spreads[root.length] = new double[covariance.length];
    Vectors.setScaled(
        Math.sqrt(2 / fitted.deviance().residualDegrees()), covariance, spreads[root.length]);
    return new ContrastTests(
        fit.beta(), fitted.fixed().triangle(), covariance, covariance, spreads, false);
  }

  /** The sum of the matrices under each set of weights. */
  static double[][] combine(double[][] matrices, double[][] weights) {
    double[][] sums = new double[weights.length][];
    for (int r = 0; r < sums.length; r++) {
      sums[r] = Columns.times(matrices, weights[r])[0];
    }
    return sums;
  }

  /**
   * Evaluates the quickest criterion at θ, and returns the scaled coefficients' covariance there.
   */
  static double[] covariance(FittedSystem fitted, double[] theta) {
    ProfiledCriterion criterion = fitted.deviance().quickest();
    if (!Double.isFinite(criterion.value(theta))) {
      throw new IllegalArgumentException(
          "The model fits the response exactly, so its fixed effects cannot be tested.");
    }
    return criterion.covariance(fitted.fixed().rank());
  }
}
