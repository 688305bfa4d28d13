package org.javelinstat.mixed.laplace;

import java.util.List;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.mixed.VarianceSearch;
import org.javelinstat.mixed.prior.Prior;

/** The Laplace deviance less twice the log priors, as a function of the free parameters. */
final class DistributionalObjective implements VarianceSearch.Deviance {
  /**
   * The most that a step moves a parameter of the dispersion, the zero inflation or the shape. Each
   * has a plateau towards infinity, from which a search that jumps there does not return.
   */
  private static final double LONGEST_STEP = 1.5;

  private final LaplaceDeviance deviance;
  private final ParameterLayout layout;
  private final FreeParameters free;
  private final ScoreInformation information;
  private final List<Prior> priors;
  private final double unit;
  private double[] priorGradient = new double[0];

  DistributionalObjective(
      DistributionalWorkspace workspace, FreeParameters free, List<Prior> priors) {
    deviance = workspace.deviance;
    layout = workspace.layout;
    information = workspace.newInformation();
    unit = workspace.moments.unit();
    this.free = free;
    this.priors = priors;
  }

  @Override
  public double value(double[] x) {
    double[] internal = free.toInternal(x);
    double value = deviance.value(internal);
    if (!priors.isEmpty()) {
      double[] reported = layout.toReported(internal);
      priorGradient = new double[reported.length];
      for (Prior prior : priors) {
        value -= 2 * prior.addLogDensity(reported, priorGradient);
      }
    }
    return value;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    double[] internalGradient = new double[deviance.count()];
    deviance.gradient(free.toInternal(x), internalGradient);
    if (!priors.isEmpty()) {
      layout.addPulledBack(-2, priorGradient, internalGradient);
    }
    free.pullBack(internalGradient, gradient);
  }

  @Override
  public double[] inverseHessianGuess(double[] x) {
    return Double.isFinite(value(x))
        ? free.inverseHessian(information.hessian(free.toInternal(x), unit))
        : Matrices.identity(x.length);
  }

  @Override
  public double reach(double[] direction) {
    double[] to = free.toInternal(direction);
    double[] from = free.toInternal(new double[direction.length]);
    double longest = 0;
    for (int m = deviance.firstCoefficient(LaplaceDesign.DISPERSION); m < to.length; m++) {
      longest = Math.max(longest, Math.abs(to[m] - from[m]));
    }
    return LONGEST_STEP / longest;
  }

  @Override
  public double rounding(double value) {
    return deviance.rounding(value) + VarianceSearch.Deviance.super.rounding(value);
  }

  @Override
  public double unit() {
    return unit;
  }
}
