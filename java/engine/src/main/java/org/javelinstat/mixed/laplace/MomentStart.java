package org.javelinstat.mixed.laplace;

import org.javelinstat.family.Family;
import org.javelinstat.family.Link;
import org.javelinstat.linalg.Vectors;

/**
 * What the response's moments say before any model is fitted.
 *
 * @param predictor the link of the overall mean
 * @param dispersion a φ that matches the variance about that mean
 * @param unit the size of a typical effect on the linear predictor
 */
record MomentStart(double predictor, double dispersion, double unit) {
  /** The standard deviation, in units, from which a search begins. */
  static final double DEVIATION = 0.6;

  /** The mode behind a start may be this far from the least penalised deviance. */
  static final double TOLERANCE = 1e-3;

  static MomentStart of(Family family, Link link, Response.Rows data) {
    double mean = data.mean();
    double eta = link.predictor(mean);
    double dispersion = dispersion(family, link, data, Vectors.filled(data.y().length, eta));
    double spread = Math.sqrt(family.variance(mean, dispersion)) / Math.abs(link.slope(eta, mean));
    return new MomentStart(eta, dispersion, link.isUnitFree() ? 1 : spread);
  }

  /** A φ that matches the variance about the means of these linear predictors. */
  static double dispersion(Family family, Link link, Response.Rows data, double[] eta) {
    if (!family.hasDispersion()) {
      return 1;
    }
    double squares = 0;
    double meanSquares = 0;
    double count = 0;
    for (int i = 0; i < eta.length; i++) {
      if (data.weights()[i] > 0) {
        double mean = link.mean(eta[i]);
        squares +=
            data.weights()[i] * data.trials()[i] * (data.y()[i] - mean) * (data.y()[i] - mean);
        meanSquares += mean * mean;
        count++;
      }
    }
    return family.startDispersion(Math.sqrt(meanSquares / count), squares / count);
  }
}
