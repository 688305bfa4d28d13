package org.javelinstat.mixed.gaussian;

import java.util.Arrays;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.VarianceSearch;

/** The criterion with β and σ profiled out, and their estimates at the last finite value. */
interface ProfiledCriterion extends VarianceSearch.Deviance {
  /** The block of the Cholesky factor that belongs to [X y]; it may be overwritten later. */
  double[] borderFactor();

  /** σ². */
  double residualVariance();

  /** The p coefficients. */
  default double[] coefficients(int p) {
    double[] solution = new double[p + 1];
    double[] factor = borderFactor();
    solution[p] = -factor[factor.length - 1];
    DenseCholesky.backward(factor, 0, p + 1, solution, 0);
    return Arrays.copyOf(solution, p);
  }

  /** Their covariance. */
  default double[] covariance(int p) {
    double[] covariance =
        DenseCholesky.inverseFromFactor(Matrices.block(borderFactor(), p + 1, 0, p), p);
    Vectors.setScaled(residualVariance(), covariance, covariance);
    return covariance;
  }
}
