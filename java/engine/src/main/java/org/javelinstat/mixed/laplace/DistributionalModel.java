package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.DISPERSION;
import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;
import static org.javelinstat.mixed.laplace.LaplaceDesign.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.ConditionalModes;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.VarianceSearch;
import org.javelinstat.optim.Curvature;
import org.javelinstat.optim.Minimum;
import org.javelinstat.optim.QuasiNewton;

/**
 * A mixed model for a response's mean, zero inflation and dispersion, fitted by Laplace's
 * approximation with the observed curvature (Brooks et al. 2017, The R Journal 9(2)). Rows of
 * weight zero count for nothing, but get predictions. An instance serves one thread.
 */
public final class DistributionalModel {
  /** A step for the Hessian moves the parameters by at most this many units. */
  private static final double LONGEST_STEP = 0.1;

  /** A parameter is undetermined when flat directions make up this share of its variance. */
  private static final double UNDETERMINED = 0.5;

  private final DistributionalSpec spec;
  private final Response response;
  private final double[] sizes;
  private final ColumnBasis[] bases;
  private final int coefficientCount;
  private final int thetaCount;
  private DistributionalWorkspace workspace;

  /** The reported parameters of the last fit or criterion. */
  private double[] point = new double[0];

  /** Prepares a model for a response. */
  public DistributionalModel(DistributionalSpec spec, Response response) {
    this.spec = spec;
    this.response = response;
    response.check(spec.mean().offset().length, spec.family(), !spec.zero().isEmpty());
    sizes = response.rows().weights().clone();
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] *= response.rows().trials()[i];
    }
    PredictorDesign[] parts = {spec.mean(), spec.dispersion(), spec.zero()};
    bases = new ColumnBasis[parts.length];
    int coefficients = 0;
    int thetas = 0;
    for (int a = 0; a < parts.length; a++) {
      bases[a] = ColumnBasis.orthogonal(parts[a].fixed(), sizes, Vectors.sum(sizes));
      coefficients += bases[a].rank();
      for (RandomTerm term : parts[a].terms()) {
        thetas += term.covariance().count();
      }
    }
    coefficientCount = coefficients;
    thetaCount = thetas;
  }

  /** For the mean, the zero inflation and the dispersion, the columns that are not aliased. */
  public int[][] keptColumns() {
    return new int[][] {
      bases[MEAN].kept().clone(), bases[ZERO].kept().clone(), bases[DISPERSION].kept().clone()
    };
  }

  /** Fits the model. */
  public DistributionalFit fit(Constraints constraints, boolean standardErrors) {
    int n = coefficientCount + thetaCount + spec.family().shapeCount();
    boolean[] touched = constraints.touched(n);
    if (spec.reml() && ParameterLayout.any(touched, 0, bases[MEAN].rank())) {
      throw new IllegalArgumentException(
          "`REML = TRUE` integrates out the mean's coefficients, so no `map` or prior can apply to them.");
    }
    prepare(Arrays.copyOfRange(touched, coefficientCount, coefficientCount + thetaCount));
    FreeParameters free =
        new FreeParameters(workspace.layout, constraints, start(constraints.start()), thetaCount);
    DistributionalObjective objective =
        new DistributionalObjective(workspace, free, constraints.priors());
    Minimum minimum = search(objective, free);
    double criterion = objective.value(minimum.point());
    if (!Double.isFinite(criterion)) {
      return new DistributionalFit(
          Vectors.filled(n, Double.NaN),
          Vectors.filled(standardErrors ? n * n : 0, Double.NaN),
          Double.NaN,
          false,
          new boolean[n],
          0);
    }
    point = workspace.layout.toReported(free.toInternal(minimum.point()));
    for (int i = 0; i < constraints.map().length; i++) {
      point[i] = constraints.map()[i] < 0 ? constraints.start()[i] : point[i];
    }
    boolean[] undetermined = new boolean[n];
    double[] covariance =
        standardErrors ? covariance(objective, free, minimum.point(), undetermined) : new double[0];
    for (int e = 0; e < covariance.length && constraints.map().length > 0; e++) {
      covariance[e] =
          constraints.map()[e % n] < 0 || constraints.map()[e / n] < 0 ? 0 : covariance[e];
    }
    return new DistributionalFit(
        point.clone(),
        covariance,
        criterion + remlConstant(),
        minimum.converged(),
        undetermined,
        minimum.evaluations());
  }

  private void prepare(boolean[] kept) {
    if (workspace == null || !Arrays.equals(workspace.kept, kept)) {
      workspace = new DistributionalWorkspace(spec, response, sizes, bases, kept);
    }
  }

  private double[] start(double[] given) {
    double[] automatic = workspace.start();
    if (given.length == 0) {
      return automatic;
    }
    double[] reported = workspace.layout.toReported(automatic);
    for (int i = 0; i < given.length; i++) {
      reported[i] = Double.isNaN(given[i]) ? reported[i] : given[i];
    }
    return workspace.layout.toInternal(reported);
  }

  private Minimum search(DistributionalObjective objective, FreeParameters free) {
    if (free.keepsTheta) {
      return VarianceSearch.minimize(objective, workspace.design.effects(), free.start);
    }
    return QuasiNewton.minimize(objective, free.start, objective.inverseHessianGuess(free.start));
  }

  /**
   * The flat prior on β is in the caller's units, and has no normal constant to cancel Laplace's.
   */
  private double remlConstant() {
    return spec.reml()
        ? -bases[MEAN].rank() * Math.log(2 * Math.PI) - 2 * bases[MEAN].logDeterminant()
        : 0;
  }

  private double[] covariance(
      DistributionalObjective objective, FreeParameters free, double[] x, boolean[] undetermined) {
    int n = undetermined.length;
    double longest = LONGEST_STEP * Math.max(1, objective.unit());
    Curvature curvature =
        Curvature.at(objective, x, objective.inverseHessianGuess(x), x.length, longest);
    double[] covariance = reportedCovariance(free, x, curvature.inverse());
    double[] flat = reportedCovariance(free, x, curvature.flatPart());
    for (int i = 0; i < n; i++) {
      undetermined[i] = flat[i + i * n] > UNDETERMINED * covariance[i + i * n];
    }
    if (spec.reml()) {
      objective.value(x);
      int p = bases[MEAN].rank();
      double[] factor = workspace.deviance.likelihood.determinant.borderFactor(p);
      double[] given = bases[MEAN].covarianceToOriginal(DenseCholesky.inverseFromFactor(factor, p));
      for (int e = 0; e < p * p; e++) {
        covariance[e % p + e / p * n] += given[e];
      }
    }
    return covariance;
  }

  /** Twice an inverse Hessian of the deviance, carried to the reported parameters. */
  private double[] reportedCovariance(FreeParameters free, double[] x, double[] inverse) {
    double[] doubled = inverse.clone();
    Vectors.setScaled(2, inverse, doubled);
    return Propagation.covariance(
        Propagation.along(moved -> reportedAt(free.toInternal(moved)), x, doubled, true),
        point.length);
  }

  private double[] reportedAt(double[] internal) {
    if (spec.reml()) {
      workspace.deviance.value(internal);
    }
    return workspace.layout.toReported(internal);
  }

  /** Moves the model to these parameters, and returns minus twice the log-likelihood there. */
  public double criterion(double[] parameters) {
    if (workspace == null) {
      prepare(new boolean[thetaCount]);
    }
    if (parameters.length != workspace.layout.reportedCount) {
      throw new IllegalArgumentException(
          "The model has "
              + workspace.layout.reportedCount
              + " parameters, not "
              + parameters.length
              + ".");
    }
    point = parameters.clone();
    return moveTo(point) + remlConstant();
  }

  private double moveTo(double[] parameters) {
    return workspace.deviance.value(workspace.layout.toInternal(parameters));
  }

  /**
   * The random effects at the last fit or criterion, with covariances H⁻¹ + J V J', where J is the
   * modes' derivative in the parameters and V is {@code covariance}, or zero if that is empty.
   */
  public List<TermEffects> effects(double[] covariance) {
    List<double[]> slopes = Propagation.along(this::modesAt, point, covariance, false);
    double[] modes = modesAt(point);
    LaplaceLikelihood likelihood = workspace.deviance.likelihood;
    likelihood.invert();
    RandomEffects effects = workspace.design.effects();
    List<TermEffects> terms = new ArrayList<>();
    int first = 0;
    for (int t = 0; t < effects.terms().size(); t++) {
      int k = effects.terms().get(t).width();
      int count = k * effects.terms().get(t).levels();
      double[] variances =
          ConditionalModes.covariances(
              effects, likelihood.determinant, t, workspace.deviance.lambda[t], 1);
      for (double[] slope : slopes) {
        for (int at = 0; at < count; at += k) {
          Propagation.addOuter(slope, first + at, k, variances, at * k);
        }
      }
      terms.add(new TermEffects(Arrays.copyOfRange(modes, first, first + count), variances));
      first += count;
    }
    return terms;
  }

  private double[] modesAt(double[] parameters) {
    moveTo(parameters);
    return workspace
        .design
        .effects()
        .toOriginal(workspace.deviance.lambda, workspace.deviance.likelihood.finder.mode);
  }

  /**
   * Each row's predictors of the mean, the zero inflation and the dispersion, at the last point.
   */
  public double[][] predictors() {
    return Matrices.columns(predictorsAt(point), sizes.length);
  }

  private double[] predictorsAt(double[] parameters) {
    moveTo(parameters);
    double[] all = new double[ParameterLayout.REPORTED.size() * sizes.length];
    int at = 0;
    for (int a : ParameterLayout.REPORTED) {
      System.arraycopy(workspace.deviance.likelihood.finder.eta[a], 0, all, at, sizes.length);
      at += sizes.length;
    }
    return all;
  }

  /** Each row's covariance matrix of those three, entry by entry, given the parameters' own. */
  public double[][] predictorCovariances(double[] covariance) {
    List<double[]> slopes = Propagation.along(this::predictorsAt, point, covariance, false);
    moveTo(point);
    workspace.deviance.likelihood.invert();
    double[][][] leverages = workspace.deviance.likelihood.leverages(workspace.deviance.lambda);
    int count = ParameterLayout.REPORTED.size();
    int n = sizes.length;
    double[][] entries = new double[count * count][n];
    for (int e = 0; e < entries.length; e++) {
      int r = e % count;
      int s = e / count;
      double[] given = leverages[ParameterLayout.REPORTED.get(r)][ParameterLayout.REPORTED.get(s)];
      if (given != null) {
        Vectors.setScaled(r == s ? 1 : 0.5, given, entries[e]);
      }
      for (double[] slope : slopes) {
        for (int i = 0; i < n; i++) {
          entries[e][i] += slope[r * n + i] * slope[s * n + i];
        }
      }
    }
    return entries;
  }
}
