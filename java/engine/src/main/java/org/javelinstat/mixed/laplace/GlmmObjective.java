package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.DISPERSION;
import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;

import java.util.Arrays;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.VarianceSearch;

/** A generalised linear mixed model's deviance, with a start and a guess at its curvature. */
final class GlmmObjective implements VarianceSearch.Deviance {

  /** Keeps the first step in the log dispersion short where its likelihood is flat or concave. */
  private static final double LEAST_DISPERSION_CURVATURE = 2;

  /** The deviance that is minimised. */
  final LaplaceDeviance deviance;

  /** The deviance with β among the modes, which gives the start and R_X. */
  private final LaplaceDeviance joint;

  private final LaplaceDesign design;
  private final GlmmSpec spec;
  private final RowLikelihood rows;
  private final double[] sizes;
  private double unit = 1;

  GlmmObjective(LaplaceDesign design, GlmmSpec spec, double[] sizes) {
    this.design = design;
    this.spec = spec;
    this.sizes = sizes;
    rows = new RowLikelihood(design, spec.family(), spec.link());
    boolean fisher = !spec.isCanonical();
    int points = spec.quadraturePoints();
    joint =
        new LaplaceDeviance(design, new LaplaceLikelihood(design, rows, fisher && points == 0, 0));
    deviance =
        points == 0
            ? joint
            : new LaplaceDeviance(design, new LaplaceLikelihood(design, rows, fisher, points));
  }

  /** Takes a response, and returns the parameters to start from: empty if no mean is possible. */
  double[] start(Response response, GlmmStart given) {
    rows.setResponse(response);
    Response.Rows data = response.rows();
    MomentStart moments = MomentStart.of(spec.family(), spec.link(), data);
    double dispersion = spec.fixedDispersion().orElse(moments.dispersion());
    unit = moments.unit();
    double[] theta =
        given.theta().length > 0
            ? design.effects().internal(given.theta())
            : design.effects().uniform(MomentStart.DEVIATION * unit);
    double[] beta =
        given.beta().length > 0
            ? design.internalBeta(given.beta())
            : design.constantFit(MEAN, moments.predictor(), sizes);
    joint.restart(new double[0], beta);
    if (!joint.approachMode(pack(joint, theta, beta, dispersion), MomentStart.TOLERANCE)) {
      // A mode on the edge of the link's range defeats Newton's method; small effects may avoid it.
      joint.restart(new double[0], beta);
      deviance.restart(new double[0], beta);
      double[] cautious =
          pack(
              deviance,
              design.effects().uniform(MomentStart.DEVIATION * unit / 100),
              beta,
              dispersion);
      return Double.isFinite(value(cautious)) ? cautious : new double[0];
    }
    double[] mode = joint.likelihood.finder.mode.clone();
    beta = Arrays.copyOfRange(mode, design.effects().size(), mode.length);
    if (spec.estimatesDispersion()) {
      dispersion =
          MomentStart.dispersion(
              spec.family(), spec.link(), data, joint.likelihood.finder.eta[MEAN]);
    }
    deviance.restart(mode, beta);
    return pack(deviance, theta, beta, dispersion);
  }

  /** The parameters of a deviance; β is left out where it belongs to the mode. */
  double[] pack(LaplaceDeviance target, double[] theta, double[] beta, double dispersion) {
    double[] x = Arrays.copyOf(theta, target.count());
    int first = target.firstCoefficient(MEAN);
    System.arraycopy(beta, 0, x, first, target.firstCoefficient(MEAN + 1) - first);
    if (spec.estimatesDispersion()) {
      x[x.length - 1] = Math.log(dispersion);
    }
    return x;
  }

  @Override
  public double value(double[] x) {
    return deviance.value(x);
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    deviance.gradient(x, gradient);
  }

  @Override
  public double rounding(double value) {
    return deviance.rounding(value);
  }

  @Override
  public double unit() {
    return unit;
  }

  /** The system bordered by X, factored with the determinant's weights at a finite point. */
  PenalizedSystem borderedSystem(double[] x) {
    value(x);
    if (deviance != joint) {
      joint.likelihood.finder.factor(
          joint.likelihood.determinant, deviance.likelihood.weights, deviance.lambda);
    }
    return joint.likelihood.determinant;
  }

  /** (R_X' R_X)⁻¹ at a finite point. */
  double[] conditionalCovariance(double[] x) {
    int p = design.columns(MEAN).length;
    return DenseCholesky.inverseFromFactor(borderedSystem(x).borderFactor(p), p);
  }

  @Override
  public double[] inverseHessianGuess(double[] x) {
    int n = x.length;
    double[] guess = Matrices.identity(n);
    if (!Double.isFinite(value(x))) {
      return guess;
    }
    double[] curvatures =
        design.effects().curvatures(x, Vectors.sum(deviance.likelihood.meanWeights()));
    for (int m = 0; m < curvatures.length; m++) {
      guess[m + m * n] = 1 / curvatures[m];
    }
    int first = deviance.firstCoefficient(MEAN);
    int p = deviance.firstCoefficient(MEAN + 1) - first;
    double[] covariance = p > 0 ? conditionalCovariance(x) : new double[0];
    for (int e = 0; e < p * p; e++) {
      guess[first + e % p + (first + e / p) * n] = covariance[e] / 2;
    }
    if (spec.estimatesDispersion()) {
      int m = deviance.firstCoefficient(DISPERSION);
      guess[m + m * n] =
          1
              / Math.max(
                  LEAST_DISPERSION_CURVATURE,
                  Math.abs(rows.dispersionCurvature(deviance.likelihood.finder.eta)));
    }
    return guess;
  }
}
