package org.javelinstat.trial.power;

import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.family.Link;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.laplace.GlmmStart;
import org.javelinstat.trial.FixedEffects;

/**
 * A start for a model with one cluster intercept and its family's natural link. β is the least
 * squares fit to the links of the cell means, and θ² is the variance of the clusters' residuals
 * less their sampling variance. Newton's method then needs about a third fewer steps. An instance
 * serves one thread.
 */
final class EmpiricalStart {
  /** Each cell gains this much information at the overall mean, which keeps its link finite. */
  private static final double SMOOTHING = 0.25;

  /** With less information than this in a typical cell, the links of the means are no guide. */
  private static final double LEAST_INFORMATION = 2;

  /** Residuals that vary this many times as much as sampling explains put θ well clear of 0. */
  private static final double CLEAR = 1.5;

  private final ExponentialFamily family;
  private final Link link;
  private final int[] cluster;
  private final double[] sizes;
  private final double subjects;
  private final ColumnBasis basis;
  private final double[] residuals;

  // For each cluster, its information and the sum of its residuals weighted by theirs.
  private final double[] information;
  private final double[] scores;

  EmpiricalStart(FixedEffects model, ExponentialFamily family) {
    this.family = family;
    link = family.naturalLink();
    cluster = model.cells().cluster();
    sizes = model.cells().weights();
    subjects = Vectors.sum(sizes);
    basis = ColumnBasis.orthogonal(model.columns(), sizes, subjects);
    residuals = new double[sizes.length];
    information = new double[model.cells().clusters()];
    scores = new double[information.length];
  }

  GlmmStart of(double[] means) {
    double overall = Vectors.dot(sizes, means) / subjects;
    double variance = family.variance(overall, 1);
    if (!(variance * subjects > LEAST_INFORMATION * sizes.length)) {
      return GlmmStart.AUTOMATIC;
    }
    double added = SMOOTHING / variance;
    for (int cell = 0; cell < sizes.length; cell++) {
      residuals[cell] = link.predictor(smoothed(cell, means, overall, added));
    }
    double[] beta = new double[basis.rank()];
    for (int j = 0; j < beta.length; j++) {
      beta[j] = Vectors.dot(sizes, basis.columns()[j], residuals) / subjects;
      Vectors.addScaled(-beta[j], basis.columns()[j], residuals);
    }
    for (int cell = 0; cell < sizes.length; cell++) {
      double weight = sizes[cell] * family.variance(smoothed(cell, means, overall, added), 1);
      information[cluster[cell]] += weight;
      scores[cluster[cell]] += weight * residuals[cell];
    }
    return new GlmmStart(takeTheta(), basis.toOriginal(beta));
  }

  private double smoothed(int cell, double[] means, double overall, double added) {
    return (sizes[cell] * means[cell] + added * overall) / (sizes[cell] + added);
  }

  /**
   * θ from the clusters' sums, which are then cleared. A small one is left to the model, since from
   * there a search can end in a rival minimum at 0.
   */
  private double[] takeTheta() {
    double squares = 0;
    double sampling = 0;
    int observed = 0;
    for (int k = 0; k < scores.length; k++) {
      if (information[k] > 0) {
        squares += scores[k] * scores[k] / (information[k] * information[k]);
        sampling += 1 / information[k];
        observed++;
      }
      information[k] = 0;
      scores[k] = 0;
    }
    return squares > CLEAR * sampling
        ? new double[] {Math.sqrt((squares - sampling) / observed)}
        : new double[0];
  }
}
