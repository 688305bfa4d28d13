package org.javelinstat.api.trial;

import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.power.Analysis;
import org.javelinstat.trial.power.GlmmAnalysis;
import org.javelinstat.trial.power.RandomPart;

/** Who is measured, when, and under which condition. */
public abstract sealed class Design
    permits SteppedWedge, DifferenceInDifferences, ParallelArms, GroupTreatment {
  Design() {}

  abstract Trial trial(Outcome outcome);

  abstract FixedEffects fixedEffects();

  /** The linear mixed model of a normal outcome. */
  abstract Analysis linearModel(Outcome outcome);

  Analysis generalisedModel(ExponentialFamily family) {
    return new GlmmAnalysis(RandomPart.CLUSTER, family, family.naturalLink());
  }

  /** Whether a data set whose fit does not converge is followed by an extra one. */
  boolean redraws(Outcome outcome) {
    return false;
  }
}
