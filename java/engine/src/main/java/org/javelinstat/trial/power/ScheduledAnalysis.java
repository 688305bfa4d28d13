package org.javelinstat.trial.power;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.PoissonFamily;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.Outcome;
import org.javelinstat.trial.design.RandomEffects;
import org.javelinstat.trial.design.ScheduledModel;

/** Chooses swCRTdesign's analysis, which has the random effects whose true value is not 0. */
public final class ScheduledAnalysis {
  private ScheduledAnalysis() {}

  /** The analysis of data from this model. Its deviations come in the order ζ, γ, τ, η, ρ, σ. */
  public static Analysis of(ScheduledModel model, Cells cells) {
    List<RandomPart> parts = parts(model.random(), cells);
    Outcome outcome = model.outcome();
    if (outcome instanceof Outcome.Normal) {
      return new SatterthwaiteAnalysis(parts, true);
    }
    if (outcome instanceof Outcome.Binary) {
      return new GlmmAnalysis(parts, new BinomialFamily(), outcome.link());
    }
    if (outcome instanceof Outcome.Count) {
      return new GlmmAnalysis(parts, new PoissonFamily(), outcome.link());
    }
    throw new IllegalArgumentException("The outcome must be normal, binary or Poisson.");
  }

  private static List<RandomPart> parts(RandomEffects truth, Cells cells) {
    List<RandomPart> parts = new ArrayList<>();
    if (truth.zeta() > 0) {
      parts.add(new RandomPart.Person());
    }
    if (truth.gamma() > 0) {
      parts.add(new RandomPart.ClusterPeriod());
    }
    boolean correlated = truth.tau() > 0 && truth.eta() > 0 && truth.rho() != 0;
    if (truth.tau() > 0 && !correlated) {
      parts.add(new RandomPart.Cluster());
    }
    if (truth.eta() > 0) {
      double[] treated = new double[cells.count()];
      for (int cell = 0; cell < treated.length; cell++) {
        treated[cell] = cells.group()[cell];
      }
      parts.add(new RandomPart.Slope(treated, correlated));
    }
    return parts;
  }
}
