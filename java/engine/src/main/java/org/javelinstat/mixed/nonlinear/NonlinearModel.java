package org.javelinstat.mixed.nonlinear;

import java.util.Arrays;
import org.javelinstat.linalg.Columns;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.VarianceSearch;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.nonlinear.MeanFunction.Value;
import org.javelinstat.optim.Minimum;

/**
 * The nonlinear mixed model yᵢ = f(φᵢ) + eᵢ, with φ = X β + Z Λ u, u ~ N(0, σ² I) and Var(eᵢ) = σ²
 * / wᵢ, fitted by the Laplace approximation. An instance serves one thread.
 */
public final class NonlinearModel {
  private final ParameterDesign design;
  private final RandomEffects effects;
  private final Derivatives derivatives;
  private final double[] response;
  private final double logWeights;

  /** Zero for each random effect, then the start of β on the scaled columns. */
  private final double[] origin;

  /**
   * A model of a response.
   *
   * @param stacked the design of φ: the response's rows once for each parameter in turn
   * @param weights the rows' weights; a row of weight zero is left out
   * @param start a β near enough to the estimate for Gauss-Newton steps to reach it
   */
  public NonlinearModel(
      MixedDesign stacked,
      MeanFunction function,
      double[] response,
      double[] weights,
      double[] start) {
    int n = response.length;
    if (weights.length != n || stacked.rows() % n != 0 || start.length != stacked.fixed().length) {
      throw new IllegalArgumentException(
          "The design, the response, the weights and `start` must have sizes that agree.");
    }
    this.response = response;
    double[] parameters = Columns.times(stacked.fixed(), start)[0];
    derivatives = new Derivatives(function, parameters, n, spread(response));
    Value first = derivatives.at(parameters);
    if (!Double.isFinite(Vectors.sum(first.means()) + Vectors.sum(first.gradient()))) {
      throw new IllegalArgumentException(
          "The model or its gradient is not finite at `start`. Try other starting values.");
    }
    design = ParameterDesign.of(stacked, weights, first.gradient());
    if (design.fixed().rank() < start.length) {
      throw new IllegalArgumentException(
          "Some parameter has no effect on the model at `start`. Try other starting values.");
    }
    effects = design.effects();
    origin = Vectors.join(new double[effects.size()], design.fixed().fromOriginal(start));
    double sum = 0;
    for (double weight : weights) {
      sum += weight > 0 ? Math.log(weight) : 0;
    }
    logWeights = sum;
  }

  private static double spread(double[] values) {
    double[] centred = Vectors.filled(values.length, -Vectors.sum(values) / values.length);
    Vectors.addScaled(1, values, centred);
    return Math.sqrt(Vectors.dot(centred, centred) / values.length);
  }

  /**
   * Fits the model.
   *
   * @param startTheta where θ starts, or nothing
   * @param laplace whether β minimises the criterion, or only the penalised sum of squares
   */
  public NonlinearFit fit(double[] startTheta, boolean laplace) {
    NonlinearDeviance profiled = deviance(origin, true);
    double[] theta = startTheta.length > 0 ? effects.internal(startTheta) : effects.uniform(1);
    if (laplace && Double.isFinite(profiled.value(theta))) {
      NonlinearFit direct = laplaceFit(theta, profiled.point().coefficients());
      if (direct.estimates().converged()) {
        return direct;
      }
    }
    Minimum minimum = VarianceSearch.minimize(profiled, effects, theta);
    NonlinearFit crude = estimates(profiled, minimum);
    return laplace ? laplaceFit(minimum.point(), profiled.point().coefficients()) : crude;
  }

  private NonlinearFit laplaceFit(double[] theta, double[] coefficients) {
    double[] beta = Arrays.copyOfRange(coefficients, effects.size(), coefficients.length);
    NonlinearDeviance deviance = deviance(coefficients, false);
    return estimates(
        deviance, VarianceSearch.minimize(deviance, effects, Vectors.join(theta, beta)));
  }

  /** The criterion at θ and β; if β is empty, at the one that is found with the modes. */
  public double criterion(double[] theta, double[] beta) {
    boolean profiled = beta.length == 0;
    double[] x =
        Vectors.join(effects.internal(theta), profiled ? beta : design.fixed().fromOriginal(beta));
    return deviance(origin, profiled).value(x) - logWeights;
  }

  private NonlinearDeviance deviance(double[] coefficients, boolean profileFixed) {
    return new NonlinearDeviance(design, derivatives, response, coefficients, profileFixed);
  }

  private static void requireModes(double criterion) {
    if (!Double.isFinite(criterion)) {
      throw new IllegalArgumentException(
          "No fit was reached from `start`. Try values nearer the data, and check that the data"
              + " can tell the parameters apart and that the model does not fit them exactly.");
    }
  }

  private NonlinearFit estimates(NonlinearDeviance deviance, Minimum minimum) {
    double[] x = minimum.point();
    double value = deviance.value(x);
    requireModes(value);
    double[] found = deviance.point().coefficients();
    GaussianFit estimates =
        new GaussianFit(
            design.fixed().toOriginal(Arrays.copyOfRange(found, effects.size(), found.length)),
            design.fixed().covarianceToOriginal(deviance.covariance()),
            Math.sqrt(deviance.variance()),
            effects.reported(x),
            value - logWeights,
            effects.isSingular(x, 1),
            minimum.converged(),
            minimum.evaluations());
    return new NonlinearFit(estimates, deviance.modes(x), deviance.point().value().gradient());
  }
}
