package org.javelinstat.mixed.profile;

import java.util.Arrays;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.Surface;
import org.javelinstat.mixed.laplace.GlmmFit;
import org.javelinstat.mixed.laplace.GlmmModel;
import org.javelinstat.mixed.laplace.GlmmSpec;
import org.javelinstat.mixed.laplace.Response;

/** A generalised linear mixed model with at least one quadrature point, and its fit. */
record GlmmLikelihood(
    MixedDesign design,
    double[] offset,
    double[] sizes,
    GlmmSpec spec,
    Response response,
    GlmmFit fit)
    implements Likelihood {

  /** Under separation a standard error is vast; the first step stays within this many units. */
  private static final double LONGEST_ERROR = 10;

  @Override
  public double[] theta() {
    return fit.theta();
  }

  @Override
  public double scale() {
    return 1;
  }

  @Override
  public boolean hasSigma() {
    return spec.estimatesDispersion() && spec.family().isScaleFamily();
  }

  @Override
  public double sigma(double logDispersion) {
    return spec.family().sigma(Math.exp(logDispersion));
  }

  @Override
  public Surface surface(MixedDesign variant, double[] theta) {
    return surface(variant, theta, fit.beta());
  }

  private Surface surface(MixedDesign variant, double[] theta, double[] beta) {
    GlmmModel model = new GlmmModel(variant, offset, sizes, spec);
    model.criterion(response, theta, beta, fit.dispersion());
    return model.surface();
  }

  /** The last column's coefficient is a multiple of its scaled column's, so this one goes last. */
  @Override
  public Profile coefficient(int column) {
    int p = fit.beta().length;
    double[][] columns = Arrays.copyOf(columnsWithout(column), p);
    columns[p - 1] = design.fixed()[column];
    double[] beta = fit.beta().clone();
    System.arraycopy(fit.beta(), column + 1, beta, column, p - 1 - column);
    beta[p - 1] = fit.beta()[column];
    Surface surface =
        surface(new MixedDesign(design.rows(), columns, design.terms()), fit.theta(), beta);
    double multiple = surface.fixed().triangle()[p * p - 1];
    Slice slice = new Slice(surface, surface.effects().parameterCount() + p - 1);
    double error = Math.min(slice.standardError(), LONGEST_ERROR * surface.deviance().unit());
    return Profile.unbounded(slice, slice.estimate(), error, scaled -> multiple * scaled);
  }
}
