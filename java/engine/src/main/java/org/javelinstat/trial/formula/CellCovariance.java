package org.javelinstat.trial.formula;

import java.util.Arrays;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.TooLargeException;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.trial.design.RandomEffects;
import org.javelinstat.trial.design.Schedule;

/**
 * The covariance of a trial's cell means. Clusters are independent, and within one
 *
 * <pre>
 * V_jl = τ² + ζ²/m + Σ_k [η² t_kj t_kl + ρτη (t_kj + t_kl)] + [j = l] (γ² + w_j / n_j)</pre>
 *
 * <p>This is W⁻¹ + U U' for a diagonal W and a U with few columns, so V is never inverted.
 *
 * @param periods the number of periods; cells run by cluster and then by period
 * @param sizes each cell's n, which is 0 where it is not observed; m is a cluster's largest
 * @param variances each cell's w, the variance of one subject's response
 * @param slopes for each random treatment effect, a column that is positive where t is 1
 * @param random the standard deviations and the correlation
 */
public record CellCovariance(
    int periods, double[] sizes, double[] variances, double[][] slopes, RandomEffects random) {
  /** Lets a correlation typed as 1 / sqrt(K) pass. */
  private static final double ROUNDING = 1e-12;

  /** Checks that the random effects have a covariance. */
  public CellCovariance {
    if (slopes.length * random.rho() * random.rho() > 1 + ROUNDING) {
      throw new IllegalArgumentException(
          "`rho` cannot be "
              + random.rho()
              + ": with "
              + slopes.length
              + " independent random treatment effects, its square is at most 1/"
              + slopes.length
              + ".");
    }
  }

  /** The cells of a linear model, whose responses all have one variance. */
  public static CellCovariance ofLinearModel(
      Schedule schedule, double[] sizes, double variance, boolean binary, RandomEffects random) {
    checkVariances(random, variance, binary);
    return new CellCovariance(
        schedule.periods(),
        sizes,
        Vectors.filled(sizes.length, variance),
        new double[][] {schedule.treatment()},
        random);
  }

  private static void checkVariances(RandomEffects random, double variance, boolean binary) {
    double between =
        Math.pow(random.tau(), 2) + Math.pow(random.eta(), 2) + Math.pow(random.gamma(), 2);
    if (binary && between > variance) {
      throw new IllegalArgumentException(
          "The squares of `tau`, `eta` and `gamma` (or what `icc` implies) add up to "
              + (float) between
              + ", but a binomial response with these means has a variance of only "
              + (float) variance
              + ".");
    }
    if (variance == 0 && random.gamma() == 0) {
      throw new IllegalArgumentException(
          "`sigma` or `gamma` must be positive, or the cell means have no error.");
    }
  }

  /** One cluster's V over all periods, column by column. It is infinite where n is 0. */
  public double[] block(int cluster) {
    double[] block = new double[periods * periods];
    for (double[] loading : loadings(cluster)) {
      addOuter(1, loading, block);
    }
    for (int j = 0; j < periods; j++) {
      block[j + j * periods] += 1 / precision(cluster * periods + j);
    }
    return block;
  }

  /**
   * The covariance of the generalised least squares coefficients of some columns, in a model that
   * also has an effect for each observed period. None of them may be aliased.
   */
  public double[] ofCoefficients(double[][] columns) {
    int order = periods + columns.length;
    TooLargeException.check("The design", (double) order * order, 24.0 * order * order);
    double[] information = new double[order * order];
    for (int cluster = 0; cluster < sizes.length / periods; cluster++) {
      Interrupts.check();
      addInformation(cluster, columns, information);
    }
    for (int j = 0; j < periods; j++) {
      // An unobserved period is tied to nothing, so any information leaves the rest as it is.
      if (information[j + j * order] == 0) {
        information[j + j * order] = 1;
      }
    }
    if (!DenseCholesky.factor(information, order)) {
      throw new IllegalArgumentException(
          "The variances of the cell means are too far apart for the effect to be estimated.");
    }
    return DenseCholesky.inverseFromFactor(
        Matrices.block(information, order, periods, columns.length), columns.length);
  }

  /** Adds D' V⁻¹ D = D' W D − B' B, where B = L⁻¹ U' W D and L L' = I + U' W U (Woodbury). */
  private void addInformation(int cluster, double[][] columns, double[] information) {
    int first = cluster * periods;
    int order = periods + columns.length;
    double[] weights = new double[periods];
    for (int j = 0; j < periods; j++) {
      weights[j] = precision(first + j);
      information[j + j * order] += weights[j];
    }
    double[][] own = new double[columns.length][];
    for (int k = 0; k < own.length; k++) {
      own[k] = Arrays.copyOfRange(columns[k], first, first + periods);
      for (int j = 0; j < periods; j++) {
        information[periods + k + j * order] += weights[j] * own[k][j];
      }
      for (int l = 0; l <= k; l++) {
        information[periods + k + (periods + l) * order] += Vectors.dot(weights, own[k], own[l]);
      }
    }
    double[][] u = loadings(cluster);
    double[] inner = Matrices.identity(u.length);
    double[][] b = new double[u.length][order];
    for (int r = 0; r < u.length; r++) {
      for (int s = 0; s <= r; s++) {
        inner[r + s * u.length] += Vectors.dot(weights, u[r], u[s]);
      }
      for (int j = 0; j < periods; j++) {
        b[r][j] = weights[j] * u[r][j];
      }
      for (int k = 0; k < own.length; k++) {
        b[r][periods + k] = Vectors.dot(weights, u[r], own[k]);
      }
    }
    if (!DenseCholesky.factor(inner, u.length)) {
      throw new IllegalArgumentException("The random effects' variances are too large.");
    }
    for (int r = 0; r < u.length; r++) {
      for (int s = 0; s < r; s++) {
        Vectors.addScaled(-inner[r + s * u.length], b[s], b[r]);
      }
      Vectors.setScaled(1 / inner[r + r * u.length], b[r], b[r]);
      addOuter(-1, b[r], information);
    }
  }

  private static void addOuter(double sign, double[] vector, double[] matrix) {
    for (int j = 0; j < vector.length; j++) {
      double factor = sign * vector[j];
      for (int i = 0; i < vector.length; i++) {
        matrix[i + j * vector.length] += factor * vector[i];
      }
    }
  }

  private double precision(int cell) {
    return sizes[cell] > 0
        ? 1 / (random.gamma() * random.gamma() + variances[cell] / sizes[cell])
        : 0;
  }

  /** The columns of U: one for each treatment effect, and one for what is left of the intercept. */
  private double[][] loadings(int cluster) {
    int first = cluster * periods;
    int count = random.eta() > 0 ? slopes.length : 0;
    double shared = random.tau() * random.rho();
    double[][] u = new double[count + 1][periods];
    double persons = 0;
    for (int j = 0; j < periods; j++) {
      persons = Math.max(persons, sizes[first + j]);
      for (int k = 0; k < count; k++) {
        u[k][j] = shared + (slopes[k][first + j] > 0 ? random.eta() : 0);
      }
    }
    double left = Math.max(0, random.tau() * random.tau() - count * shared * shared);
    double cohort = persons > 0 ? random.zeta() * random.zeta() / persons : 0;
    Arrays.fill(u[count], Math.sqrt(left + cohort));
    return u;
  }
}
