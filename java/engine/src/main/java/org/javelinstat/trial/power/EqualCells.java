package org.javelinstat.trial.power;

import java.util.List;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * A normal model with cluster and cluster-period effects, and perhaps persons', on cells that all
 * hold n subjects. Its likelihood has independent factors with free variances of their own:
 *
 * <ul>
 *   <li>the cell means, with a cluster intercept of variance τ² + ζ² / n and a residual variance of
 *       γ² + σ² / n;
 *   <li>the contrasts of persons seen J times, of variance σ² + J ζ²;
 *   <li>a remainder, of variance σ².
 * </ul>
 *
 * <p>So if the variances that they imply are positive, a fit of one scalar term to the cell means
 * gives the whole model's estimates and small-sample tests.
 */
final class EqualCells implements ShortCut {
  private final List<RandomPart> parts;
  private final GaussianModel model;
  private final double size;
  private final double withinDegrees;

  /** Null unless persons have effects. */
  private final PersonSquares cohort;

  EqualCells(FixedEffects fixed, List<RandomPart> parts, boolean reml) {
    this.parts = parts;
    Cells cells = fixed.cells();
    double[] observed = new double[cells.count()];
    for (int cell = 0; cell < observed.length; cell++) {
      observed[cell] = Integer.signum(cells.size()[cell]);
    }
    size = ShortCut.common(cells.size());
    withinDegrees = Vectors.sum(observed) * (size - 1);
    model =
        GaussianModel.ofRows(MixedLayout.of(fixed, RandomPart.CLUSTER).design(), observed, reml);
    cohort = MixedLayout.needsRows(parts) ? new PersonSquares(cells) : null;
  }

  /** Whether the model with these parts splits in this way. */
  static boolean suit(Cells cells, List<RandomPart> parts) {
    boolean cohort = MixedLayout.needsRows(parts);
    boolean clusters = false;
    boolean periods = false;
    for (RandomPart part : parts) {
      clusters |= part instanceof RandomPart.Cluster;
      periods |= part instanceof RandomPart.ClusterPeriod;
    }
    return clusters
        && periods
        && parts.size() == (cohort ? 3 : 2)
        && ShortCut.common(cells.size()) > 1
        && (!cohort || ShortCut.common(cells.observedPeriods()) > 1);
  }

  @Override
  public LinearFit fit(TrialData data) {
    double within = data.withinSumOfSquares();
    double residual = within / withinDegrees;
    double person = 0;
    if (cohort != null) {
      int visits = ShortCut.common(cohort.visits);
      double contrasts = withinDegrees / visits;
      double between = Vectors.sum(cohort.of(data));
      residual = (within - between) / (withinDegrees - contrasts);
      person = (between / contrasts - residual) / visits;
    }
    GaussianFit fit = model.fit(data.means(), 0);
    double ofMeans = fit.sigma() * fit.sigma();
    double period = ofMeans - residual / size;
    double cluster = fit.theta()[0] * fit.theta()[0] * ofMeans - person / size;
    double[] deviations = new double[parts.size() + 1];
    for (int k = 0; k < parts.size(); k++) {
      double variance =
          parts.get(k) instanceof RandomPart.Person
              ? person
              : parts.get(k) instanceof RandomPart.Cluster ? cluster : period;
      if (!(fit.converged() && residual > 0 && variance > LEAST_SHARE * residual)) {
        return null;
      }
      deviations[k] = Math.sqrt(variance);
    }
    deviations[parts.size()] = Math.sqrt(residual);
    return LinearFit.of(model, fit, deviations, FitStatus.REGULAR);
  }
}
