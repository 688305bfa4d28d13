package org.javelinstat.mixed.laplace;

import java.util.OptionalDouble;
import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.family.GaussianFamily;
import org.javelinstat.family.Link;

/**
 * The response side of a generalised linear mixed model.
 *
 * @param family the response's distribution
 * @param link the link of its mean
 * @param quadraturePoints 1 for the Laplace approximation; more for adaptive quadrature, which
 *     needs a single scalar term; 0 to find β with the modes, which is quicker and cruder
 * @param fixedDispersion the family's φ, if it is not to be estimated
 */
public record GlmmSpec(
    ExponentialFamily family, Link link, int quadraturePoints, OptionalDouble fixedDispersion) {
  /** Beyond this the rule's smallest weights underflow, and add nothing. */
  private static final int MOST_POINTS = 100;

  /** Checks the ranges. */
  public GlmmSpec {
    if (quadraturePoints < 0 || quadraturePoints > MOST_POINTS) {
      throw new IllegalArgumentException(
          "`nAGQ` must be from 0 to " + MOST_POINTS + ", not " + quadraturePoints + ".");
    }
    if (!(fixedDispersion.orElse(1) > 0)) {
      throw new IllegalArgumentException(
          "A fixed dispersion must be positive, not " + fixedDispersion.orElse(1) + ".");
    }
  }

  /** The Laplace approximation, with any dispersion estimated. */
  public static GlmmSpec of(ExponentialFamily family, Link link) {
    return new GlmmSpec(family, link, 1, OptionalDouble.empty());
  }

  /** The same with another number of quadrature points. */
  public GlmmSpec withQuadraturePoints(int points) {
    return new GlmmSpec(family, link, points, fixedDispersion);
  }

  /** The same with the dispersion held at a value. */
  public GlmmSpec withFixedDispersion(double dispersion) {
    return new GlmmSpec(family, link, quadraturePoints, OptionalDouble.of(dispersion));
  }

  /** A normal response's prior weights are precisions, as in a linear mixed model. */
  Response weighted(Response response) {
    if (!(family instanceof GaussianFamily)) {
      return response;
    }
    Response.Rows rows = response.rows();
    double[] precisions = rows.trials().clone();
    double[] used = new double[precisions.length];
    for (int i = 0; i < used.length; i++) {
      used[i] = Math.signum(rows.weights()[i]);
      precisions[i] *= used[i] > 0 ? rows.weights()[i] : 1;
    }
    return Response.ofRows(rows.y(), precisions, used);
  }

  /** Whether the Fisher weights are the observed curvature. */
  boolean isCanonical() {
    return family.isCanonical() && link == family.naturalLink();
  }

  /** The same for profiling: a negative binomial size is held, as it is in the standard errors. */
  public GlmmSpec forProfile(double estimate) {
    return estimatesDispersion() && !family.isScaleFamily() ? withFixedDispersion(estimate) : this;
  }

  /** Whether the dispersion is a parameter of the fit. */
  public boolean estimatesDispersion() {
    return family.hasDispersion() && fixedDispersion.isEmpty();
  }
}
