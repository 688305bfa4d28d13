package org.javelinstat.trial.power;

import java.util.List;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * Fits a trial's linear mixed model in the smallest form that is exact: by a {@link ShortCut}, as a
 * {@link GaussianCohort}, or with a row for each cell or response. An instance serves one thread.
 */
final class LinearFitter {
  private final FixedEffects fixed;
  private final List<RandomPart> parts;
  private final boolean reml;

  /** Null unless the design has one. */
  final ShortCut shortCut;

  // The general form, which a design with a short cut may never need and so prepares late.
  private GaussianCohort cohort;
  private MixedLayout layout;
  private GaussianModel model;

  LinearFitter(FixedEffects fixed, List<RandomPart> parts, boolean reml) {
    this.fixed = fixed;
    this.parts = parts;
    this.reml = reml;
    if (EqualClusters.suit(fixed, parts)) {
      shortCut = new EqualClusters(fixed, reml, this::fitGenerally);
    } else if (EqualCells.suit(fixed.cells(), parts)) {
      shortCut = new EqualCells(fixed, parts, reml);
    } else {
      shortCut = null;
      prepare();
    }
  }

  private void prepare() {
    if (reml && !parts.isEmpty() && parts.get(0) instanceof RandomPart.Person) {
      cohort = new GaussianCohort(fixed, parts);
      layout = cohort.layout();
      model = cohort.model();
    } else {
      layout = MixedLayout.of(fixed, parts);
      model = layout.gaussian(reml);
    }
  }

  LinearFit fit(TrialData data) {
    LinearFit quick = shortCut == null ? null : shortCut.fit(data);
    return quick == null ? fitGenerally(data) : quick;
  }

  LinearFit fitGenerally(TrialData data) {
    if (model == null) {
      prepare();
    }
    GaussianFit fit = cohort == null ? layout.fit(model, data) : cohort.fit(data);
    return LinearFit.of(
        model,
        fit,
        layout.deviations(fit.theta(), fit.sigma(), fit.sigma()),
        FitStatus.of(fit.converged(), fit.singular(), parts));
  }
}
