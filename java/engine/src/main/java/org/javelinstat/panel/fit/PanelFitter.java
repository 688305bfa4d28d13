package org.javelinstat.panel.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.panel.Panel;
import org.javelinstat.panel.PanelLayout.Block;
import org.javelinstat.panel.fit.PanelFit.Path;

/**
 * Fits y = X beta + unit effect + error by generalised least squares, with or without a bridge
 * penalty (Faletto 2025), and averages the treatment effects in beta.
 */
public final class PanelFitter {
  /** The ridge is this times the total variance and sqrt(p / n), as in the fetwfe package. */
  private static final double RIDGE = 1e-5;

  private final CohortMoments data;
  private final Estimator estimator;
  private final FitOptions options;
  private final int[] counts;
  private final Variances variances;
  private final List<String> warnings = new ArrayList<>();

  /**
   * Reads the panel and finds its variances. Only this and clustered errors grow with its units.
   */
  public PanelFitter(Panel panel, Estimator estimator, FitOptions options) {
    this.estimator = estimator;
    this.options = options;
    data = new CohortMoments(panel);
    counts = cohortCounts();
    variances = Variances.of(data, options);
  }

  /** Returns rho, the share of a unit's mean that whitening leaves. */
  public double rho() {
    return Math.sqrt(variances.betweenWeight(data.periods));
  }

  /** Fits the panel. */
  public PanelFit fit() {
    if (estimator.penalised()) {
      return bridge();
    }
    return estimator == Estimator.ETWFE && !options.ridge() ? saturated() : leastSquares();
  }

  private PanelFit bridge() {
    Design design = design(false);
    BridgeProblem problem = new BridgeProblem(design, ridge(design), estimator == Estimator.FETWFE);
    BridgePath.Choice choice = new BridgePath(problem, options.penalty()).choose(warnings);
    Optional<double[]> covariance = Optional.empty();
    // Only a penalty below the lasso's selects consistently, which the standard errors rest on.
    if (options.penalty().exponent() < 1) {
      covariance =
          selectsEffect(design, choice.theta())
              ? covariance(Selection.nonzero(design, choice.theta()))
              : Optional.of(new double[data.layout.cells() * data.layout.cells()]);
    }
    return result(design, choice.theta(), covariance, Optional.of(choice.path()));
  }

  private PanelFit saturated() {
    SaturatedFit fit = new SaturatedFit(data);
    double[] beta = fit.coefficients();
    int first = data.layout.offset(Block.CELL);
    double[] cells = Arrays.copyOfRange(beta, first, first + data.layout.cells());
    Optional<double[]> covariance =
        options.clustered()
            ? covariance(Selection.all(design(true)))
            : Optional.of(fit.cellCovariance(variances.error()));
    return result(beta, cells, covariance, Optional.empty());
  }

  private PanelFit leastSquares() {
    Design design = design(false);
    Selection all = Selection.all(design);
    if (!options.ridge() && all.singular()) {
      throw new IllegalArgumentException(
          "The design is rank deficient: `covs` are collinear with each other or with the cohorts."
              + " Use fewer `covs`, or `add_ridge = TRUE`.");
    }
    return result(design, all.coefficients(ridge(design)), covariance(all), Optional.empty());
  }

  private Design design(boolean centred) {
    return new Design(
        data, Regressors.of(data, estimator, centred), variances.betweenWeight(data.periods));
  }

  private double ridge(Design design) {
    double shape = Math.sqrt((double) design.columns().length / data.rows());
    return options.ridge() ? RIDGE * (variances.error() + variances.unit()) * shape : 0;
  }

  private static boolean selectsEffect(Design design, double[] theta) {
    for (int j = 0; j < theta.length; j++) {
      if (theta[j] != 0 && design.columns()[j].treatment()) {
        return true;
      }
    }
    return false;
  }

  private Optional<double[]> covariance(Selection selection) {
    if (selection.singular()) {
      warnings.add("The model's columns are collinear, so it has no standard errors.");
      return Optional.empty();
    }
    return Optional.of(
        options.clustered()
            ? selection.clusteredCellCovariance()
            : selection.cellCovariance(variances.error()));
  }

  private PanelFit result(
      Design design, double[] shrunk, Optional<double[]> covariance, Optional<Path> path) {
    double[] theta = new double[shrunk.length];
    Vectors.setScaled(1 + ridge(design), shrunk, theta);
    double[] cells = new double[data.layout.cells()];
    for (int j = 0; j < theta.length; j++) {
      if (design.columns()[j].treatment()) {
        Vectors.addScaled(theta[j], design.cellLoadings(j), cells);
      }
    }
    double[] beta = estimator == Estimator.FETWFE ? data.layout.multiply(theta) : theta;
    return result(beta, cells, covariance, path);
  }

  private PanelFit result(
      double[] beta, double[] cells, Optional<double[]> covariance, Optional<Path> path) {
    boolean independent = !options.independentCounts().isEmpty();
    AverageEffects effects = AverageEffects.of(data.layout, cells, covariance, counts, independent);
    return new PanelFit(beta, cells, covariance, effects, variances, path, List.copyOf(warnings));
  }

  private int[] cohortCounts() {
    List<Integer> given = options.independentCounts();
    int[] sizes = data.sizes;
    if (!given.isEmpty()) {
      sizes = new int[given.size()];
      long total = 0;
      boolean positive = true;
      for (int g = 0; g < sizes.length; g++) {
        sizes[g] = given.get(g);
        total += sizes[g];
        positive &= sizes[g] > 0;
      }
      if (!positive || sizes.length != data.groups || total != data.units) {
        throw new IllegalArgumentException(
            "`indep_counts` must be "
                + data.groups
                + " positive counts (the never treated, then each cohort) that add up to the "
                + data.units
                + " units, not "
                + given
                + ".");
      }
    }
    return Arrays.copyOfRange(sizes, 1, sizes.length);
  }
}
