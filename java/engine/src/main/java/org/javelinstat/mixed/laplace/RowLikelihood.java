package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.DISPERSION;
import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;

import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.family.Family;
import org.javelinstat.family.Jet;
import org.javelinstat.family.Link;
import org.javelinstat.family.LinkChain;

/** A family and link applied to every row of a response. An instance serves one thread. */
final class RowLikelihood {
  private final Family family;
  private final LinkChain chain;
  private final boolean dispersed;
  private final Jet jet = new Jet();
  private Response response;
  private double logDispersion;
  private double dispersion = 1;
  private double magnitude;

  /** The normaliser's deviance and its derivatives, and the log dispersion that they are for. */
  private final Jet normalizer = new Jet();

  private double normalizedAt;

  RowLikelihood(Family family, Link link) {
    this.family = family;
    chain = new LinkChain(family.naturalLink(), link);
    dispersed = family.hasDispersion();
    normalizedAt = Double.NaN;
  }

  void setResponse(Response next) {
    response = next;
    normalizedAt = Double.NaN;
  }

  /** The sum of the absolute kernels in the last evaluation, which sets its rounding error. */
  double magnitude() {
    return magnitude;
  }

  /** Fills in the kernel and its derivatives, and returns its deviance. */
  double evaluate(double[][] eta, RowDerivatives out) {
    double[] y = response.rows().y();
    double[] trials = response.rows().trials();
    double[] weights = response.rows().weights();
    double[] score = out.score[MEAN];
    double[] curvature = out.curvature[MEAN][MEAN];
    double[] change = out.change[MEAN][MEAN][MEAN];
    double sum = 0;
    double size = 0;
    for (int i = 0; i < y.length; i++) {
      double w = weights[i];
      if (w == 0) {
        jet.clear();
      } else {
        double t = prepare(eta, i);
        family.kernel(y[i], trials[i], t, logDispersion, dispersion, jet);
        if (chain.isNeeded()) {
          chain.apply(jet);
        }
      }
      out.value[i] = w * jet.value;
      score[i] = w * jet.m;
      curvature[i] = -w * jet.mm;
      change[i] = -w * jet.mmm;
      if (dispersed) {
        out.score[DISPERSION][i] = w * jet.d;
        out.curvature[MEAN][DISPERSION][i] = -w * jet.md;
        out.change[MEAN][MEAN][DISPERSION][i] = -w * jet.mmd;
      }
      sum += out.value[i];
      size += Math.abs(out.value[i]);
    }
    magnitude = size;
    return -2 * sum;
  }

  /** Fills in the Fisher weights and their derivatives, in the places of the curvature. */
  void evaluateExpected(double[][] eta, RowDerivatives out) {
    ExponentialFamily exponential = (ExponentialFamily) family;
    double[] trials = response.rows().trials();
    double[] weights = response.rows().weights();
    for (int i = 0; i < weights.length; i++) {
      double w = weights[i];
      if (w == 0) {
        jet.clear();
      } else {
        double t = prepare(eta, i);
        exponential.expectedCurvature(trials[i], t, logDispersion, dispersion, jet);
        if (chain.isNeeded()) {
          chain.applyToExpected(jet);
        }
      }
      out.curvature[MEAN][MEAN][i] = -w * jet.mm;
      out.change[MEAN][MEAN][MEAN][i] = -w * jet.mmm;
      if (dispersed) {
        out.change[MEAN][MEAN][DISPERSION][i] = -w * jet.mmd;
      }
    }
  }

  /** Sets a row's dispersion, and returns its natural predictor. */
  private double prepare(double[][] eta, int row) {
    if (dispersed && eta[DISPERSION][row] != logDispersion) {
      logDispersion = eta[DISPERSION][row];
      dispersion = Math.exp(logDispersion);
    }
    return chain.isNeeded() ? chain.natural(eta[MEAN][row]) : eta[MEAN][row];
  }

  /**
   * The deviance of the normaliser, with its derivatives in a log dispersion that all rows share.
   */
  Jet normalizer(double[][] eta) {
    return normalizer(dispersed ? eta[DISPERSION][0] : 0);
  }

  /** The same at a given log dispersion. */
  Jet normalizer(double d) {
    if (d != normalizedAt) {
      Response.Rows rows = response.distinct();
      double phi = Math.exp(d);
      normalizer.clear();
      for (int i = 0; i < rows.y().length; i++) {
        double w = rows.weights()[i];
        if (w > 0 && rows.trials()[i] > 0) {
          jet.clear();
          family.addNormalizer(rows.y()[i], rows.trials()[i], d, phi, jet);
          normalizer.value -= 2 * w * jet.value;
          normalizer.d -= 2 * w * jet.d;
          normalizer.dd -= 2 * w * jet.dd;
        }
      }
      normalizedAt = d;
    }
    return normalizer;
  }

  /** The second derivative of the whole deviance in a log dispersion that all rows share. */
  double dispersionCurvature(double[][] eta) {
    Response.Rows rows = response.rows();
    double sum = normalizer(eta).dd;
    for (int i = 0; i < rows.y().length; i++) {
      if (rows.weights()[i] > 0) {
        double t = prepare(eta, i);
        family.kernel(rows.y()[i], rows.trials()[i], t, logDispersion, dispersion, jet);
        sum -= 2 * rows.weights()[i] * jet.dd;
      }
    }
    return sum;
  }
}
