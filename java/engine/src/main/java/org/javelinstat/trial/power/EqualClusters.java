package org.javelinstat.trial.power;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Columns;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Spectrum;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.gaussian.ContrastTests;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * A normal model with one intercept for each of K clusters that all have m responses. The data then
 * lie in two {@link Strata}, within and between clusters. The fixed effects are turned once into
 * columns that are orthogonal in both, so that a fit needs no matrix algebra.
 */
final class EqualClusters implements ShortCut {
  /** With more, finding the eigenvectors would keep an interrupt waiting. */
  private static final int MOST_COLUMNS = 200;

  private final Function<TrialData, LinearFit> general;
  private final int[] cluster;
  private final double[] sizes;
  private final double size;

  /** The columns, each of unit length over the responses, and their means in each cluster. */
  private final double[][] columns;

  private final double[][] columnMeans;

  /** Turns the columns' coefficients into β. */
  private final double[] transform;

  private final Strata strata;
  private final double[] residuals;
  private final double[] residualMeans;

  /** Prepares a design. Kenward and Roger's tests are left to the {@code general} fit. */
  EqualClusters(FixedEffects fixed, boolean reml, Function<TrialData, LinearFit> general) {
    this.general = general;
    int clusters = fixed.cells().clusters();
    int p = fixed.columns().length;
    cluster = fixed.cells().cluster();
    sizes = fixed.cells().weights();
    double responses = Vectors.sum(sizes);
    size = responses / clusters;
    ColumnBasis basis = ColumnBasis.orthogonal(fixed.columns(), sizes, responses);
    double[] gram =
        Columns.gram(
            clusterMeans(basis.columns(), clusters), Vectors.filled(clusters, 1.0 / clusters));
    // Many of the shares are 0, where the test of an eigenvalue's convergence has no scale.
    Vectors.addScaled(1, Matrices.identity(p), gram);
    Spectrum between = Spectrum.of(gram, p);
    double[] shares = Vectors.filled(p, -1);
    Vectors.addScaled(1, between.values(), shares);
    double[] rotation = new double[p * p];
    for (int e = 0; e < rotation.length; e++) {
      rotation[e] = between.vectors()[e / p][e % p] / Math.sqrt(responses);
    }
    columns = Columns.times(basis.columns(), rotation);
    columnMeans = clusterMeans(columns, clusters);
    transform = Matrices.multiply(basis.triangle(), rotation, p, p, p);
    strata = new Strata(shares, clusters, responses, reml);
    residuals = new double[sizes.length];
    residualMeans = new double[clusters];
  }

  /** Whether the model with these parts is such a one. */
  static boolean suit(FixedEffects fixed, List<RandomPart> parts) {
    Cells cells = fixed.cells();
    int[] responses = new int[cells.clusters()];
    for (int cell = 0; cell < cells.count(); cell++) {
      responses[cells.cluster()[cell]] += cells.size()[cell];
    }
    int size = ShortCut.common(responses);
    return RandomPart.isOneIntercept(parts)
        && fixed.columns().length <= MOST_COLUMNS
        && size > 1
        && cells.rowStarts()[cells.count()] == (long) size * responses.length;
  }

  private double[][] clusterMeans(double[][] values, int clusters) {
    double[][] means = new double[values.length][clusters];
    for (int j = 0; j < values.length; j++) {
      addMeans(values[j], means[j]);
    }
    return means;
  }

  private void addMeans(double[] values, double[] means) {
    for (int cell = 0; cell < values.length; cell++) {
      means[cluster[cell]] += sizes[cell] / size * values[cell];
    }
  }

  @Override
  public LinearFit fit(TrialData data) {
    int p = columns.length;
    System.arraycopy(data.means(), 0, residuals, 0, residuals.length);
    double[] coefficients = new double[p];
    for (int j = 0; j < p; j++) {
      coefficients[j] = Vectors.dot(sizes, columns[j], residuals);
      Vectors.addScaled(-coefficients[j], columns[j], residuals);
    }
    Arrays.fill(residualMeans, 0);
    addMeans(residuals, residualMeans);
    for (int j = 0; j < p; j++) {
      strata.products[j] = size * Vectors.dot(columnMeans[j], residualMeans);
    }
    double between = size * Vectors.dot(residualMeans, residualMeans);
    double total = data.withinSumOfSquares() + Vectors.dot(sizes, residuals, residuals);
    if (!strata.solve(total - between, between)) {
      return null;
    }
    strata.adjust(coefficients);
    double[] beta = Matrices.multiply(transform, coefficients, p, p, 1);
    double[] covariance = strata.covariance();
    double sigma = Math.sqrt(strata.residualVariance());
    return new LinearFit(
        beta,
        Matrices.sandwich(transform, covariance, p, p),
        kenwardRoger ->
            kenwardRoger
                ? general.apply(data).tests().by(true)
                : new ContrastTests(
                    beta, transform, covariance, covariance, strata.spreads(), false),
        new double[] {sigma * Math.sqrt((1 / strata.ratio() - 1) / size), sigma},
        FitStatus.REGULAR);
  }
}
