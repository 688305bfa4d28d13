package org.javelinstat.mixed.gaussian;

import java.util.Arrays;
import java.util.Optional;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.ConditionalModes;
import org.javelinstat.mixed.EffectProducts;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.residual.ResidualStructure;
import org.javelinstat.optim.Minimum;

/**
 * The linear mixed model y = X β + Z Λ u + e, with u ~ N(0, σ² I) and Var(eᵢ) = σ² / wᵢ. The design
 * is prepared once and fitted to any number of responses. An instance serves one thread.
 */
public final class GaussianModel {
  private double[] weights;
  private final boolean cells;
  private final ColumnBasis fixed;
  private final RandomEffects effects;
  private final PenalizedSystem system;
  private final ProfiledDeviance deviance;
  private final double observations;

  /** The scaled columns of X, then what least squares leaves of the response. */
  private final double[][] border;

  private final double[] leastSquares;

  /** The part of the criterion that depends on neither θ nor the response. */
  private final double constant;

  /** The internal θ of the last fit. */
  private double[] optimum = new double[0];

  /** The criterion of the last fit if that had a residual structure, or else null. */
  private StructuredDeviance structured;

  private GaussianModel(
      MixedDesign design,
      double[] weights,
      double observations,
      double logWeights,
      boolean cells,
      boolean reml) {
    if (weights.length != design.rows()) {
      throw new IllegalArgumentException(
          "There are " + weights.length + " weights for " + design.rows() + " rows.");
    }
    this.weights = weights;
    this.cells = cells;
    this.observations = observations;
    fixed = ColumnBasis.orthogonal(design.fixed(), weights, observations);
    int p = fixed.rank();
    effects = new RandomEffects(design.terms(), weights, observations);
    border = Arrays.copyOf(fixed.columns(), p + 1);
    border[p] = new double[design.rows()];
    leastSquares = new double[p];
    system = effects.newSystem(p + 1);
    system.assemble(effects.columns(), border, weights);
    deviance = new ProfiledDeviance(effects, system, p, observations, reml);
    constant = -logWeights - (reml ? 2 * fixed.logDeterminant() : 0);
  }

  /** A model with a row for each observation. A row of weight zero is left out. */
  public static GaussianModel ofRows(MixedDesign design, double[] weights, boolean reml) {
    int observations = 0;
    double logWeights = 0;
    for (double weight : weights) {
      if (weight > 0) {
        observations++;
        logWeights += weight == 1 ? 0 : Math.log(weight);
      }
    }
    return new GaussianModel(design, weights, observations, logWeights, false, reml);
  }

  /**
   * A model with a row for each cell of {@code counts} observations that share their predictors. It
   * gives exactly the fit to the observations, from the cell means and the sum of squares about
   * them.
   */
  public static GaussianModel ofCells(MixedDesign design, double[] counts, boolean reml) {
    return new GaussianModel(design, counts, Vectors.sum(counts), 0, true, reml);
  }

  /**
   * A REML model on summaries of so many observations, in which each level of the first term, a
   * scalar one, stands for itself and {@code extra} more of its size. The rows of a level with
   * extras carry no other effect, fixed or random. It serves fits without a residual structure, and
   * their Satterthwaite tests.
   */
  public static GaussianModel ofPooledCells(
      MixedDesign design, double[] weights, double observations, double[] extra) {
    GaussianModel model = new GaussianModel(design, weights, observations, 0, true, true);
    model.deviance.pool(extra);
    return model;
  }

  /** The columns of X that have coefficients; each of the others is aliased with earlier ones. */
  public int[] keptColumns() {
    return fixed.kept().clone();
  }

  /**
   * Gives the cells other weights with the same sum, as an iteratively weighted fit needs. The
   * criterion is then right but for a constant.
   */
  public void reweight(double[] cellWeights) {
    weights = cellWeights;
    system.assemble(effects.columns(), border, weights);
  }

  /** Fits a response, starting from its moments. Within-cell squares are zero for single rows. */
  public GaussianFit fit(double[] response, double withinSumOfSquares) {
    setResponse(response, withinSumOfSquares);
    return fitFrom(deviance.momentStart());
  }

  /** Fits a response from a given θ. */
  public GaussianFit fit(double[] response, double withinSumOfSquares, double[] startTheta) {
    setResponse(response, withinSumOfSquares);
    return fitFrom(effects.internal(startTheta));
  }

  /**
   * Fits a response jointly with a structure for its residuals.
   *
   * @param withinSquares each cell's sum of squares about its mean, or nothing for single rows
   */
  public StructuredFit fit(double[] response, double[] withinSquares, ResidualStructure structure) {
    if (withinSquares.length != (cells ? weights.length : 0)) {
      throw new IllegalArgumentException("Each cell, but no single row, needs a sum of squares.");
    }
    removeLeastSquares(response);
    double[] counts = weights.clone();
    for (int i = 0; i < counts.length && !cells; i++) {
      counts[i] = Math.signum(counts[i]);
    }
    Whitening.Rows rows =
        new Whitening.Rows(effects.columns(), border, weights, counts, withinSquares);
    structured =
        new StructuredDeviance(
            deviance, effects, structure, new Whitening(structure, system, rows));
    return structured.complete(estimates(structured.minimize()));
  }

  /**
   * Wald standard errors for the last fit, which had a residual structure: of each term's square
   * matrix with standard deviations on the diagonal and correlations off it, then of the
   * structure's parameters, then of σ. There are none unless the Hessian is positive definite.
   */
  public Optional<double[]> varianceErrors() {
    if (structured == null) {
      throw new IllegalStateException("the last fit had no residual structure");
    }
    return structured.standardErrors();
  }

  /** The estimates of β and σ, and the criterion, with θ held at the given value. */
  public GaussianFit fitAt(double[] response, double withinSumOfSquares, double[] theta) {
    setResponse(response, withinSumOfSquares);
    return estimates(new Minimum(effects.internal(theta), Double.NaN, true, 1));
  }

  private void setResponse(double[] response, double withinSumOfSquares) {
    removeLeastSquares(response);
    if (structured != null) {
      structured = null;
      deviance.hold(Double.NaN);
      system.assemble(effects.columns(), border, weights);
    }
    system.assembleLast(effects.columns(), border, weights, withinSumOfSquares);
    deviance.forget();
  }

  /** Takes out the least-squares fit first, so that no large mean cancels in the factor. */
  private void removeLeastSquares(double[] response) {
    if (response.length != weights.length) {
      throw new IllegalArgumentException(
          "The response has " + response.length + " values for " + weights.length + " rows.");
    }
    double[] residual = border[leastSquares.length];
    System.arraycopy(response, 0, residual, 0, residual.length);
    for (int j = 0; j < leastSquares.length; j++) {
      leastSquares[j] = Vectors.dot(weights, border[j], residual) / observations;
      Vectors.addScaled(-leastSquares[j], border[j], residual);
    }
  }

  private GaussianFit fitFrom(double[] start) {
    return estimates(deviance.minimize(start));
  }

  private GaussianFit estimates(Minimum minimum) {
    optimum = minimum.point();
    int p = leastSquares.length;
    ProfiledCriterion criterion = deviance.quickest();
    double value = criterion.value(optimum);
    boolean finite = Double.isFinite(value);
    double variance = finite ? criterion.residualVariance() : Double.NaN;
    double[] beta = finite ? criterion.coefficients(p) : Vectors.filled(p, Double.NaN);
    Vectors.addScaled(1, leastSquares, beta);
    double[] covariance = finite ? criterion.covariance(p) : Vectors.filled(p * p, Double.NaN);
    return new GaussianFit(
        fixed.toOriginal(beta),
        fixed.covarianceToOriginal(covariance),
        Math.sqrt(variance),
        effects.reported(minimum.point()),
        value + constant + (structured == null ? 0 : structured.logDeterminant()),
        effects.isSingular(minimum.point(), 1),
        minimum.converged() && deviance.resolves(variance),
        minimum.evaluations());
  }

  /** The workspace as the last fit left it. */
  FittedSystem fitted() {
    return new FittedSystem(effects, system, deviance, fixed, optimum, observations);
  }

  /** The random effects and fitted values of the last fit. */
  public ConditionalModes modes() {
    double[] fitted = fittedBeyondLeastSquares();
    double[] scores = border[leastSquares.length].clone();
    for (int i = 0; i < scores.length; i++) {
      scores[i] = (structured == null ? weights[i] : 1) * (scores[i] - fitted[i]);
    }
    if (structured != null) {
      structured.whitening().solve(scores);
    }
    return ConditionalModes.of(
        effects, system, optimum, scores, addLeastSquares(fitted), deviance.residualVariance());
  }

  /** Each row's X β + Z b in the last fit. */
  public double[] predictor() {
    return addLeastSquares(fittedBeyondLeastSquares());
  }

  private double[] fittedBeyondLeastSquares() {
    deviance.value(optimum);
    int p = leastSquares.length;
    int q = effects.size();
    // The last row of L⁻¹ is (−u, −β, 1) over r.
    double[] solution = new double[q + p + 1];
    solution[q + p] = -system.borderFactor(p, p);
    system.backward(solution);
    double[] fitted = new double[weights.length];
    new EffectProducts(effects).addTo(deviance.lambda(), solution, new double[][] {fitted});
    for (int j = 0; j < p; j++) {
      Vectors.addScaled(solution[q + j], border[j], fitted);
    }
    return fitted;
  }

  private double[] addLeastSquares(double[] fitted) {
    for (int j = 0; j < leastSquares.length; j++) {
      Vectors.addScaled(leastSquares[j], border[j], fitted);
    }
    return fitted;
  }

  /** The diagonal of the hat matrix of the last fit, which counts the estimation of β. */
  public double[] leverages() {
    if (structured != null) {
      throw new IllegalStateException("leverages need a fit without a residual structure");
    }
    deviance.value(optimum);
    return system.hatValues(
        effects.columns(), border, deviance.lambda(), weights, leastSquares.length);
  }
}
