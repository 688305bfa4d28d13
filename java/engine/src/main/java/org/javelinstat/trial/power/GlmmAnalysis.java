package org.javelinstat.trial.power;

import java.util.List;
import java.util.function.Function;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.family.Link;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.laplace.GlmmFit;
import org.javelinstat.mixed.laplace.GlmmModel;
import org.javelinstat.mixed.laplace.GlmmSpec;
import org.javelinstat.mixed.laplace.GlmmStart;
import org.javelinstat.mixed.laplace.Response;
import org.javelinstat.trial.Detail;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * A generalised linear mixed model by Laplace's approximation, with Wald tests.
 *
 * @param parts the random terms; with none it is a generalised linear model
 * @param family binomial, Poisson, or negative binomial with its size estimated
 * @param link the link of the mean
 */
public record GlmmAnalysis(List<RandomPart> parts, ExponentialFamily family, Link link)
    implements Analysis {
  @Override
  public Function<TrialData, Estimates> fitter(FixedEffects model) {
    MixedLayout layout = MixedLayout.of(model, parts);
    Function<TrialData, GlmmFit> fitter = fitter(model, layout);
    return data -> {
      GlmmFit fit = fitter.apply(data);
      return new Estimates(
          j -> EffectTest.of(fit.beta()[j], fit.standardError(j)),
          () -> JointTest.wald(fit.beta(), fit.covariance(), model.tested()),
          layout.deviations(fit.theta(), 1),
          FitStatus.of(fit.converged(), fit.singular(), parts));
    };
  }

  Function<TrialData, GlmmFit> fitter(FixedEffects model, MixedLayout layout) {
    double[] sizes = layout.sizes();
    GlmmModel glmm =
        new GlmmModel(layout.design(), new double[sizes.length], sizes, GlmmSpec.of(family, link));
    double[] ones = Vectors.filled(sizes.length, 1);
    boolean simple =
        RandomPart.isOneIntercept(parts) && link == family.naturalLink() && !family.hasDispersion();
    EmpiricalStart start = simple ? new EmpiricalStart(model, family) : null;
    return data -> {
      Response.Rows rows =
          family instanceof BinomialFamily
              ? new Response.Rows(layout.means(data), sizes, ones)
              : new Response.Rows(layout.means(data), ones, sizes);
      // These serve the normaliser, which moves no estimate unless there is a dispersion.
      double[] values = data.frequencies().values();
      Response.Rows distinct =
          new Response.Rows(values, Vectors.filled(values.length, 1), data.frequencies().times());
      return glmm.fit(
          new Response(rows, distinct), simple ? start.of(data.means()) : GlmmStart.AUTOMATIC);
    };
  }

  @Override
  public boolean needsRows() {
    return MixedLayout.needsRows(parts);
  }

  @Override
  public Detail detail() {
    return family.hasDispersion() ? Detail.FREQUENCIES : Detail.MEANS;
  }
}
