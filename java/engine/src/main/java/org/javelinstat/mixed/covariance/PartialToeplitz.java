package org.javelinstat.mixed.covariance;

import java.util.Arrays;
import org.javelinstat.linalg.Levinson;
import org.javelinstat.linalg.Vectors;

/**
 * The covariances of {@link ScaledToeplitz}, with a partial autocorrelation t / √(1 + t²) for each
 * lag. Every choice is positive definite, so a search can follow the boundary to an optimum on it.
 * Maps that reach ±1 sooner, such as tanh, trap it where the later partials have no effect.
 */
public record PartialToeplitz(int size) implements ScaledCorrelation {
  /** The correlations shrink by this share, so that no eigenvalue is within rounding of zero. */
  private static final double MARGIN = 1e-6;

  /** A partial of exactly ±1 would leave the later ones undefined. */
  private static final double LIMIT = 1 - 1e-12;

  /** The correlations are polynomials in the partials, so a difference is good to about 1e-10. */
  private static final double STEP = 1e-6;

  @Override
  public int count() {
    return 2 * size - 1;
  }

  private double[] partials(double[] theta, int at) {
    double[] partials = new double[size - 1];
    Arrays.setAll(partials, m -> Autoregression.correlation(theta[at + m]));
    return partials;
  }

  private double[] correlations(double[] partials) {
    double[] rho = Levinson.correlations(partials, size);
    Vectors.setScaled(1 - MARGIN, rho, rho);
    rho[0] = 1;
    return rho;
  }

  @Override
  public void correlationRoot(double[] theta, int at, double[] root) {
    ScaledToeplitz.factor(correlations(partials(theta, at)), root);
  }

  @Override
  public void pullBackRoot(
      double[] theta, int at, double[] root, double[] rootGradient, double[] gradient) {
    double[] byLag = ScaledToeplitz.lagGradient(root, rootGradient, size);
    double[] partials = partials(theta, at);
    for (int m = 0; m < partials.length; m++) {
      double[] moved = partials.clone();
      moved[m] = partials[m] + STEP;
      double[] change = correlations(moved);
      moved[m] = partials[m] - STEP;
      Vectors.addScaled(-1, correlations(moved), change);
      gradient[at + m] =
          Vectors.dot(byLag, change) / (2 * STEP) * Autoregression.slope(theta[at + m]);
    }
  }

  @Override
  public void correlationParameters(double[] root, double[] theta) {
    double[] rho = ScaledToeplitz.lagMeans(root, size);
    Vectors.setScaled(1 / (1 - MARGIN), rho, rho);
    double[] partials = Levinson.partials(rho, LIMIT);
    for (int m = 0; m < partials.length; m++) {
      theta[size + m] = partials[m] / Math.sqrt(1 - partials[m] * partials[m]);
    }
  }
}
