package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.ConditionalModes;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.Surface;
import org.javelinstat.mixed.VarianceSearch;
import org.javelinstat.optim.Curvature;
import org.javelinstat.optim.Minimum;

/**
 * The generalised linear mixed model g(μ) = X β + offset + Z Λ u, with u ~ N(0, I), fitted by
 * maximum likelihood with Fisher weights in the Laplace determinant, as lme4 defines it. The design
 * is prepared once and fitted to any number of responses. An instance serves one thread.
 */
public final class GlmmModel {
  /** A coefficient of a scaled column with a standard error above this many units is unbounded. */
  private static final double UNBOUNDED = 100;

  /** A step for the Hessian moves the linear predictor by at most this many units. */
  private static final double LONGEST_STEP = 0.1;

  /** A profiled log dispersion is sought within this distance of its moment estimate. */
  private static final double DISPERSION_RANGE = 20;

  private final GlmmSpec spec;
  private final LaplaceDesign design;
  private final ColumnBasis fixed;
  private final RandomEffects effects;
  private final double[] sizes;

  /** The quick way to fit one scalar term under a canonical link, or else null. */
  private final ScalarNewton newton;

  /** The general deviance, made when first needed. */
  private GlmmObjective objective;

  /** The response of a quick fit that the general deviance has not yet seen, or else null. */
  private Response pending;

  /** The internal parameters of the last fit. */
  private double[] optimum = new double[0];

  /**
   * Prepares a design.
   *
   * @param sizes each row's number of trials times its weight; a row of size zero is left out
   */
  public GlmmModel(MixedDesign mixed, double[] offset, double[] sizes, GlmmSpec spec) {
    if (offset.length != mixed.rows() || sizes.length != mixed.rows()) {
      throw new IllegalArgumentException(
          "The offset and the sizes must have a value for each of " + mixed.rows() + " rows.");
    }
    boolean scalar = mixed.terms().size() == 1 && mixed.terms().get(0).width() == 1;
    if (spec.quadraturePoints() > 1 && !scalar) {
      throw new IllegalArgumentException(
          "`nAGQ` above 1 needs a model with a single, scalar random-effects term.");
    }
    this.spec = spec;
    double total = Vectors.sum(sizes);
    fixed = ColumnBasis.orthogonal(mixed.fixed(), sizes, total);
    effects = new RandomEffects(mixed.terms(), sizes, total);
    List<LaplaceDesign.Predictor> predictors = new ArrayList<>();
    predictors.add(new LaplaceDesign.Predictor(fixed, offset));
    if (spec.family().hasDispersion()) {
      double[][] intercept =
          spec.estimatesDispersion()
              ? new double[][] {Vectors.filled(mixed.rows(), 1)}
              : new double[0][];
      predictors.add(
          new LaplaceDesign.Predictor(
              ColumnBasis.scaled(intercept, Vectors.filled(intercept.length, 1)),
              Vectors.filled(mixed.rows(), Math.log(spec.fixedDispersion().orElse(1)))));
    }
    design = new LaplaceDesign(predictors, effects, new int[mixed.terms().size()]);
    this.sizes = sizes;
    newton = scalar && ScalarNewton.serves(spec) ? new ScalarNewton(design, spec, sizes) : null;
  }

  /** The columns of X that have coefficients; each of the others is aliased with earlier ones. */
  public int[] keptColumns() {
    return fixed.kept().clone();
  }

  /** Fits a response. */
  public GlmmFit fit(Response response, GlmmStart start) {
    check(response);
    ScalarNewton.Solution solution =
        newton == null ? null : newton.minimize(response, start).orElse(null);
    if (solution == null || isUnbounded(solution.covariance(), 1)) {
      return search(response, start);
    }
    pending = response;
    optimum = solution.parameters();
    return new GlmmFit(
        fixed.toOriginal(coefficients()),
        fixed.covarianceToOriginal(solution.covariance()),
        effects.reported(optimum),
        1,
        solution.deviance(),
        effects.isSingular(optimum, 1),
        false,
        true,
        solution.evaluations());
  }

  /** Fits a response by the general search, whatever the model. */
  GlmmFit search(Response response, GlmmStart start) {
    double[] x = begin(response, start);
    if (x.length < objective.deviance.count()) {
      return failure();
    }
    Minimum minimum = VarianceSearch.minimize(objective, effects, x);
    optimum = minimum.point();
    double criterion = objective.value(optimum);
    if (!Double.isFinite(criterion)) {
      return failure();
    }
    double[] beta = coefficients();
    double[] covariance = objective.conditionalCovariance(optimum);
    boolean separated = isUnbounded(covariance, objective.unit());
    if (spec.quadraturePoints() > 0) {
      covariance = marginalCovariance();
    }
    return new GlmmFit(
        fixed.toOriginal(beta),
        fixed.covarianceToOriginal(covariance),
        effects.reported(optimum),
        spec.estimatesDispersion()
            ? Math.exp(optimum[optimum.length - 1])
            : spec.fixedDispersion().orElse(1),
        criterion,
        effects.isSingular(optimum, objective.unit()),
        separated,
        minimum.converged(),
        minimum.evaluations());
  }

  /**
   * The criterion at given parameters, or infinity where a mean is impossible. With no quadrature
   * points β is not used, and neither is a dispersion that the model does not estimate.
   */
  public double criterion(Response response, double[] theta, double[] beta, double dispersion) {
    begin(response, new GlmmStart(theta, new double[0]));
    double[] internalBeta = spec.quadraturePoints() > 0 ? design.internalBeta(beta) : new double[0];
    optimum = objective.pack(objective.deviance, effects.internal(theta), internalBeta, dispersion);
    return objective.value(optimum);
  }

  /** The criterion at given θ and β, minimised over any dispersion that the model estimates. */
  public double profiledCriterion(Response response, double[] theta, double[] beta) {
    if (!spec.estimatesDispersion()) {
      return criterion(response, theta, beta, 1);
    }
    double[] start = begin(response, new GlmmStart(theta, new double[0]));
    double guess = start.length == 0 ? 0 : start[start.length - 1];
    return new BrentOptimizer(1e-9, 1e-7)
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(d -> criterion(response, theta, beta, Math.exp(d))),
            GoalType.MINIMIZE,
            new SearchInterval(guess - DISPERSION_RANGE, guess + DISPERSION_RANGE, guess))
        .getValue();
  }

  private double[] begin(Response response, GlmmStart start) {
    check(response);
    pending = null;
    if (objective == null) {
      objective = new GlmmObjective(design, spec, sizes);
    }
    return objective.start(spec.weighted(response), start);
  }

  /** Brings the general deviance to the last fit. */
  private void catchUp() {
    if (pending != null) {
      begin(pending, new GlmmStart(effects.reported(optimum), fixed.toOriginal(coefficients())));
    }
    objective.value(optimum);
  }

  private void check(Response response) {
    response.check(design.rows(), spec.family(), false);
  }

  private double[] coefficients() {
    double[] source =
        spec.quadraturePoints() > 0 ? optimum : objective.deviance.likelihood.finder.mode;
    int first = spec.quadraturePoints() > 0 ? effects.parameterCount() : effects.size();
    return Arrays.copyOfRange(source, first, first + fixed.rank());
  }

  private boolean isUnbounded(double[] covariance, double unit) {
    for (int j = 0; j < fixed.rank(); j++) {
      if (Math.sqrt(covariance[j + j * fixed.rank()]) > UNBOUNDED * unit) {
        return true;
      }
    }
    return false;
  }

  /** A negative binomial size is held at its estimate, as in lme4; a scale varies with the rest. */
  private double[] marginalCovariance() {
    int count =
        spec.family().isScaleFamily() ? optimum.length : effects.parameterCount() + fixed.rank();
    double[] guess = objective.inverseHessianGuess(optimum);
    double[] inverse =
        Curvature.at(objective, optimum, guess, count, LONGEST_STEP * objective.unit()).inverse();
    double[] covariance = Matrices.block(inverse, count, effects.parameterCount(), fixed.rank());
    Vectors.setScaled(2, covariance, covariance);
    return covariance;
  }

  private GlmmFit failure() {
    int p = fixed.rank();
    double unknown = Double.NaN;
    return new GlmmFit(
        Vectors.filled(p, unknown),
        Vectors.filled(p * p, unknown),
        Vectors.filled(effects.parameterCount(), unknown),
        unknown,
        unknown,
        false,
        false,
        false,
        0);
  }

  /** The deviance around the last fit or criterion. It shares this model's workspace. */
  public Surface surface() {
    catchUp();
    return new Surface(objective, optimum, effects, fixed);
  }

  /** The random effects and linear predictor at the last fit or criterion, which must be finite. */
  public ConditionalModes modes() {
    catchUp();
    LaplaceLikelihood likelihood = objective.deviance.likelihood;
    double[] predictor = likelihood.finder.eta[MEAN].clone();
    Vectors.addScaled(-1, design.predictors().get(MEAN).offset(), predictor);
    return ConditionalModes.of(
        effects, likelihood.determinant, optimum, likelihood.finder.rows.score[MEAN], predictor, 1);
  }

  /** The diagonal of the hat matrix of the last fit's working linear model. */
  public double[] leverages() {
    catchUp();
    PenalizedSystem system = objective.borderedSystem(optimum);
    double[] weights = objective.deviance.likelihood.meanWeights();
    return system.hatValues(
        effects.columns(), fixed.columns(), objective.deviance.lambda, weights, fixed.rank());
  }
}
