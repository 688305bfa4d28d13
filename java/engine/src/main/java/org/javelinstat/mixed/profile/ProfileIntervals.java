package org.javelinstat.mixed.profile;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.Surface;
import org.javelinstat.mixed.covariance.Unstructured;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.laplace.GlmmFit;
import org.javelinstat.mixed.laplace.GlmmModel;
import org.javelinstat.mixed.laplace.GlmmSpec;
import org.javelinstat.mixed.laplace.GlmmStart;
import org.javelinstat.mixed.laplace.Response;
import org.javelinstat.replicate.RunControl;

/**
 * Profile-likelihood intervals: the values of a parameter at which the ML deviance, minimised over
 * all the others, is within a cut-off of its least. The parameters are numbered from zero: each
 * term's lower triangle by columns, as standard deviations and correlations; then σ, if there is
 * one; then β. Terms must be unstructured, and no fixed column aliased.
 */
public final class ProfileIntervals {
  /** The guessed standard error of a correlation's angle. */
  private static final double ANGLE_ERROR = 0.2;

  private final Likelihood likelihood;

  private ProfileIntervals(Likelihood likelihood, double criterion) {
    if (!Double.isFinite(criterion)) {
      throw new IllegalArgumentException("The likelihood has no maximum, so it has no profile.");
    }
    for (RandomTerm term : likelihood.design().terms()) {
      if (!(term.covariance() instanceof Unstructured)) {
        throw new IllegalArgumentException("Only unstructured random terms can be profiled.");
      }
    }
    this.likelihood = likelihood;
  }

  /** The intervals of a linear mixed model, which is first fitted by ML from the given θ. */
  public static ProfileIntervals of(
      MixedDesign design, double[] weights, double[] response, double[] theta) {
    GaussianFit fit = GaussianModel.ofRows(design, weights, false).fit(response, 0, theta);
    return new ProfileIntervals(
        new GaussianLikelihood(design, weights, response, fit), fit.criterion());
  }

  /**
   * The intervals of a generalised model, which is first fitted from the start. With no quadrature
   * points β does not maximise a likelihood, so the Laplace approximation is used.
   */
  public static ProfileIntervals of(
      MixedDesign design,
      double[] offset,
      double[] sizes,
      GlmmSpec given,
      Response response,
      GlmmStart start) {
    GlmmSpec spec = given.withQuadraturePoints(Math.max(1, given.quadraturePoints()));
    GlmmFit fit = new GlmmModel(design, offset, sizes, spec).fit(response, start);
    return new ProfileIntervals(
        new GlmmLikelihood(design, offset, sizes, spec, response, fit), fit.criterion());
  }

  /**
   * The lower and upper limit of each parameter in turn, each found on its own thread. A limit that
   * the deviance does not set is the parameter's bound: 0, ±1 or infinity.
   *
   * @param cutoff the square root of the rise in deviance, which is a normal quantile
   */
  public double[] limits(int[] parameters, double cutoff, RunControl control) {
    return new Limits(this::profile, parameters, cutoff).find(control);
  }

  private Profile profile(int parameter) {
    List<RandomTerm> terms = likelihood.design().terms();
    int left = parameter;
    for (int t = 0; t < terms.size(); t++) {
      int k = terms.get(t).width();
      int at = parameter - left;
      for (int column = 0; column < k; left -= k - column, column++) {
        if (left < k - column) {
          return covarianceProfile(t, at, new PivotedCovariance(k, column, column + left));
        }
      }
    }
    if (!likelihood.hasSigma() || left > 0) {
      return likelihood.coefficient(likelihood.hasSigma() ? left - 1 : left);
    }
    Surface surface = likelihood.surface(likelihood.design(), likelihood.theta());
    Slice slice = new Slice(surface, surface.point().length - 1);
    return Profile.unbounded(slice, slice.estimate(), slice.standardError(), likelihood::sigma);
  }

  /** The profile of an entry of a term whose parameters start at {@code at}. */
  private Profile covarianceProfile(int term, int at, PivotedCovariance pivoted) {
    MixedDesign design = likelihood.design();
    RandomTerm old = design.terms().get(term);
    int k = old.width();
    List<RandomTerm> terms = new ArrayList<>(design.terms());
    terms.set(term, new RandomTerm(old.level(), old.levels(), old.columns(), pivoted));
    double[] theta = likelihood.theta().clone();
    double[] lambda = new double[k * k];
    old.covariance().factor(theta, at, lambda);
    System.arraycopy(pivoted.parameters(lambda), 0, theta, at, pivoted.count());
    Surface surface =
        likelihood.surface(new MixedDesign(design.rows(), design.fixed(), terms), theta);
    if (pivoted.isCorrelation()) {
      // Where either deviation is zero every correlation fits equally well.
      Slice slice = new Slice(surface, at + pivoted.pivot(), at, at + k);
      return new Profile(slice, slice.estimate(), ANGLE_ERROR, 0, Math.PI, Math::cos);
    }
    Slice slice = new Slice(surface, at + pivoted.pivot());
    double unit =
        likelihood.scale() * surface.effects().basis(term).transform()[pivoted.first() * (k + 1)];
    return new Profile(
        slice,
        slice.estimate(),
        slice.standardError(),
        0,
        Double.POSITIVE_INFINITY,
        scaled -> unit * scaled);
  }
}
