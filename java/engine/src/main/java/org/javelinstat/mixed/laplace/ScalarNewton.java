package org.javelinstat.mixed.laplace;

import java.util.Arrays;
import java.util.Optional;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Matrices;

/**
 * Newton's method on a {@link ScalarLaplace}, in β and the variance θ², which may stop at zero. It
 * needs a tenth of the general search's passes over the rows, and leaves every awkward case
 * (separation, an indefinite Hessian) to that search.
 */
final class ScalarNewton {
  /**
   * A minimum.
   *
   * @param parameters θ, then β, on the scaled columns
   * @param deviance the Laplace deviance
   * @param covariance β's block of the inverse Hessian
   */
  record Solution(double[] parameters, double deviance, double[] covariance, int evaluations) {}

  /** The decrease in deviance still promised at convergence, as in the general search. */
  private static final double TOLERANCE = 1e-11;

  /**
   * Under separation each step gains one unit of η; this many stop short of calling it converged.
   */
  private static final int MOST_EVALUATIONS = 20;

  /** A step may shrink θ² + 1/S, the variance of a level's mean, to no less than this share. */
  private static final double LEAST_SHARE = 0.1;

  /** A step that changes that variance by less than this share uses the observed information. */
  private static final double NEAR = 0.3;

  private final LaplaceDesign design;
  private final GlmmSpec spec;
  private final double[] sizes;
  private final ScalarLaplace laplace;
  private final RowLikelihood rows;

  ScalarNewton(LaplaceDesign design, GlmmSpec spec, double[] sizes) {
    this.design = design;
    this.spec = spec;
    this.sizes = sizes;
    laplace = new ScalarLaplace(design, spec.family());
    rows = new RowLikelihood(design, spec.family(), spec.link());
  }

  /** Whether a model with one scalar term can be fitted this way. */
  static boolean serves(GlmmSpec spec) {
    return spec.isCanonical() && !spec.family().hasDispersion() && spec.quadraturePoints() == 1;
  }

  /** The minimum, unless the case is awkward. */
  Optional<Solution> minimize(Response response, GlmmStart start) {
    laplace.restart(response.rows());
    rows.setResponse(response);
    double[] beta =
        start.beta().length > 0
            ? design.internalBeta(start.beta())
            : design.constantFit(
                LaplaceDesign.MEAN, spec.link().predictor(response.rows().mean()), sizes);
    int n = beta.length + 1;
    double[] psi = Arrays.copyOf(beta, n);
    psi[n - 1] =
        start.theta().length > 0
            ? design.effects().internal(start.theta())[0]
            : MomentStart.DEVIATION;
    double[] step = new double[n];
    double[] factor = new double[n * n];
    double value = Double.POSITIVE_INFINITY;
    for (int evaluations = 1; evaluations <= MOST_EVALUATIONS; evaluations++) {
      Interrupts.check();
      double found = laplace.evaluate(psi);
      if (Double.isNaN(found)) {
        break;
      }
      if (found > value + 1e-13 * laplace.magnitude) {
        for (int j = 0; j < n; j++) {
          step[j] /= 2;
          psi[j] -= step[j];
        }
        continue;
      }
      value = found;
      double promised = direction(psi[n - 1], factor, step);
      if (Double.isNaN(promised)) {
        break;
      }
      if (promised < TOLERANCE) {
        return solution(psi, value, evaluations);
      }
      for (int j = 0; j < n; j++) {
        psi[j] += step[j];
      }
    }
    return Optional.empty();
  }

  private Optional<Solution> solution(double[] psi, double value, int evaluations) {
    int p = psi.length - 1;
    Optional<double[]> inverse = DenseCholesky.inverse(laplace.hessian, p + 1);
    if (inverse.isEmpty()) {
      return Optional.empty();
    }
    double[] parameters = new double[p + 1];
    parameters[0] = psi[p];
    System.arraycopy(psi, 0, parameters, 1, p);
    double deviance = 2 * value + rows.normalizer(new double[0][]).value;
    return Optional.of(
        new Solution(
            parameters, deviance, Matrices.block(inverse.get(), p + 1, 0, p), evaluations));
  }

  /** Sets the step, and returns the decrease in deviance that it promises, or NaN. */
  private double direction(double theta, double[] factor, double[] step) {
    int n = step.length;
    int p = n - 1;
    // The last pivot may be negative, so it is raised for the factorisation and recovered after.
    System.arraycopy(laplace.hessian, 0, factor, 0, n * n);
    factor[n * n - 1] = Double.MAX_VALUE;
    if (!DenseCholesky.factor(factor, n)) {
      return Double.NaN;
    }
    factor[n * n - 1] = 1;
    System.arraycopy(laplace.gradient, 0, step, 0, n);
    DenseCholesky.forward(factor, 0, n, step, 0);
    double curvature = laplace.hessian[n * n - 1];
    double promised = 0;
    for (int j = 0; j < p; j++) {
      curvature -= factor[p + j * n] * factor[p + j * n];
      promised += step[j] * step[j];
      step[j] = -step[j];
    }
    double slope = theta > 0 ? step[p] / (2 * theta) : curvature / 2;
    double change = varianceStep(theta * theta, slope, curvature);
    step[p] = Math.sqrt(theta * theta + change) - theta;
    DenseCholesky.backward(factor, 0, n, step, 0);
    return promised - slope * change;
  }

  /** Fisher scoring in θ², which is exact for a balanced normal model, and then Newton's method. */
  private double varianceStep(double variance, double slope, double curvatureInTheta) {
    double total = variance + 1 / laplace.meanWeight;
    double change = -slope / laplace.varianceInformation;
    double observed = (curvatureInTheta - 2 * slope) / (4 * variance);
    if (Math.abs(change) < NEAR * total
        && observed > NEAR * laplace.varianceInformation
        && variance > 0) {
      change = -slope / observed;
    }
    return Math.max(change, Math.max(-variance, (LEAST_SHARE - 1) * total));
  }
}
