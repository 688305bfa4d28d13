package org.javelinstat.mixed.gaussian;

import java.util.Arrays;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.Surface;
import org.javelinstat.mixed.VarianceSearch;

/**
 * The ML deviance with only β profiled out: 2 log |L_Z| + r² / σ² + n log σ², over θ and log σ².
 * Here θ is relative to the fitted σ, not the current one, so that holding it holds the random
 * effects' own covariance.
 */
public final class UnprofiledDeviance implements VarianceSearch.Deviance {
  private final RandomEffects effects;
  private final PenalizedSystem system;
  private final int fixedCount;
  private final double observations;
  private final double fittedSigma;
  private final double[][] lambda;

  /** The fitted σ over the current one. */
  private double ratio;

  /** r² / σ² at the last point. */
  private double squares;

  private UnprofiledDeviance(FittedSystem fitted, double sigma) {
    effects = fitted.effects();
    system = fitted.system();
    fixedCount = fitted.fixed().rank();
    observations = fitted.observations();
    fittedSigma = sigma;
    lambda = effects.newFactors();
  }

  /** The surface around the model's last fit. It takes over the model's workspace. */
  public static Surface of(GaussianModel model, GaussianFit fit) {
    FittedSystem fitted = model.fitted();
    fitted.deviance().forget();
    double[] point = Arrays.copyOf(fitted.optimum(), fitted.optimum().length + 1);
    point[point.length - 1] = 2 * Math.log(fit.sigma());
    return new Surface(
        new UnprofiledDeviance(fitted, fit.sigma()), point, fitted.effects(), fitted.fixed());
  }

  @Override
  public double value(double[] x) {
    double logVariance = x[x.length - 1];
    ratio = fittedSigma * Math.exp(-logVariance / 2);
    effects.factors(x, lambda);
    for (double[] block : lambda) {
      Vectors.setScaled(ratio, block, block);
    }
    if (!system.factor(lambda)) {
      return Double.POSITIVE_INFINITY;
    }
    double r = system.borderFactor(fixedCount, fixedCount);
    squares = r * r * Math.exp(-logVariance);
    return system.logDeterminant(0) + squares + observations * logVariance;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    double[] weights = system.pivotWeights(0);
    weights[weights.length - 1] = squares;
    system.invert(weights);
    double[][] lambdaGradient = effects.newFactors();
    system.addGradient(lambda, lambdaGradient);
    double varianceSlope = observations - squares;
    for (int t = 0; t < lambda.length; t++) {
      varianceSlope -= Vectors.dot(lambda[t], lambdaGradient[t]) / 2;
      Vectors.setScaled(ratio, lambdaGradient[t], lambdaGradient[t]);
    }
    effects.pullBack(x, lambdaGradient, gradient);
    gradient[x.length - 1] = varianceSlope;
  }

  @Override
  public double[] inverseHessianGuess(double[] x) {
    double[] inverse = Arrays.copyOf(effects.curvatures(x, observations), x.length);
    inverse[x.length - 1] = observations;
    for (int m = 0; m < inverse.length; m++) {
      inverse[m] = 1 / inverse[m];
    }
    return Matrices.diagonal(inverse);
  }
}
