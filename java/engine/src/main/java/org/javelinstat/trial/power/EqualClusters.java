package org.javelinstat.trial.power;

import java.util.List;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.gaussian.ContrastTests;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * The analysis of variance of K clusters of n subjects, each measured once. Their means are
 * independent with variance λ = τ² + σ² / n, so β is the least-squares fit to them. λ is their
 * residual sum of squares over d, which is K less the number of fixed effects under REML and K
 * under maximum likelihood. Every small-sample test then has d degrees of freedom.
 */
final class EqualClusters implements ShortCut {
  private final int size;
  private final double degrees;
  private final ColumnBasis basis;
  private final double[] triangle;
  private final double[] residuals;

  // The covariances at λ = 1, of the basis's coefficients and of β.
  private final double[] internal;
  private final double[] original;

  EqualClusters(FixedEffects fixed, boolean reml) {
    int clusters = fixed.cells().count();
    int p = fixed.columns().length;
    size = fixed.cells().size()[0];
    degrees = clusters - (reml ? p : 0);
    basis = ColumnBasis.orthogonal(fixed.columns(), Vectors.filled(clusters, 1), clusters);
    triangle = basis.triangle();
    residuals = new double[clusters];
    internal = scaled(1.0 / clusters, Matrices.identity(p));
    original = basis.covarianceToOriginal(internal);
  }

  /** Whether the model with these parts is such an analysis. */
  static boolean suit(FixedEffects fixed, List<RandomPart> parts) {
    Cells cells = fixed.cells();
    int size = ShortCut.common(cells.size());
    return RandomPart.isOneIntercept(parts)
        && size > 1
        && cells.rowStarts()[cells.count()] == (long) size * cells.count()
        && ShortCut.common(cells.observedPeriods()) == 1
        && cells.count() > fixed.columns().length;
  }

  @Override
  public LinearFit fit(TrialData data) {
    System.arraycopy(data.means(), 0, residuals, 0, residuals.length);
    double[] coefficients = new double[basis.rank()];
    for (int j = 0; j < coefficients.length; j++) {
      coefficients[j] = Vectors.dot(basis.columns()[j], residuals) / residuals.length;
      Vectors.addScaled(-coefficients[j], basis.columns()[j], residuals);
    }
    double ofMeans = Vectors.dot(residuals, residuals) / degrees;
    double within = data.withinSumOfSquares() / (residuals.length * (size - 1.0));
    double between = ofMeans - within / size;
    if (!(within > 0 && between > LEAST_SHARE * within && Double.isFinite(between))) {
      return null;
    }
    double[] beta = basis.toOriginal(coefficients);
    return new LinearFit(
        beta,
        scaled(ofMeans, original),
        kenwardRoger -> tests(beta, scaled(ofMeans, internal)),
        new double[] {Math.sqrt(between), Math.sqrt(within)},
        FitStatus.REGULAR);
  }

  private ContrastTests tests(double[] beta, double[] covariance) {
    double[][] spreads = {scaled(Math.sqrt(2 / degrees), covariance)};
    return new ContrastTests(beta, triangle, covariance, covariance, spreads, false);
  }

  private static double[] scaled(double factor, double[] matrix) {
    double[] product = new double[matrix.length];
    Vectors.setScaled(factor, matrix, product);
    return product;
  }
}
