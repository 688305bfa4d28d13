package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.DISPERSION;
import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;
import static org.javelinstat.mixed.laplace.LaplaceDesign.ZERO;

import org.javelinstat.family.ExponentialFamily;
import org.javelinstat.family.Family;
import org.javelinstat.family.Jet;
import org.javelinstat.family.Link;
import org.javelinstat.family.LinkChain;

/**
 * A family, its link and any zero inflation, applied to every row. An instance serves one thread.
 */
final class RowLikelihood {
  private static final double[] NO_DISPERSION = {0};

  private final LinkChain chain;
  private final boolean unitFree;
  private final boolean dispersed;
  private final boolean randomDispersion;
  private final Normalizer normalizer;

  /** The structural zeros, or null if there are none. */
  private final ZeroInflation inflation;

  private final Jet jet = new Jet();
  private Family family;
  private double shape = Double.NaN;
  private Response response;
  private double logDispersion;
  private double dispersion = 1;
  private double magnitude;

  RowLikelihood(LaplaceDesign design, Family family, Link link) {
    this.family = family;
    chain = new LinkChain(family.naturalLink(), link);
    unitFree = link.isUnitFree();
    dispersed = family.hasDispersion();
    randomDispersion = design.isRandom(DISPERSION);
    normalizer = new Normalizer(design);
    inflation = design.isInflated() ? new ZeroInflation(design.rows()) : null;
  }

  void setResponse(Response next) {
    response = next;
    normalizer.forget();
  }

  /** The number of the family's shape parameters. */
  int shapeCount() {
    return family.shapeCount();
  }

  void setShape(double psi) {
    if (psi != shape) {
      shape = psi;
      family = family.withShape(new double[] {psi});
      normalizer.forget();
    }
  }

  /** {@link #evaluate} at another shape, which is not kept. */
  double evaluateAtShape(double psi, double[][] eta, RowDerivatives out) {
    Family kept = family;
    family = kept.withShape(new double[] {psi});
    double deviance = evaluate(eta, out);
    family = kept;
    return deviance;
  }

  /** Whether a change in the mean's predictor is small or large whatever the response's units. */
  boolean isUnitFree() {
    return unitFree;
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
      } else if (inflation != null && y[i] == 0) {
        evaluateZero(eta, i, out);
      } else {
        density(eta, i, y[i], trials[i], randomDispersion);
        if (inflation != null) {
          inflation.applyToOther(i, eta[ZERO][i], w, jet, out);
        }
      }
      out.value[i] = w * jet.value;
      score[i] = w * jet.m;
      curvature[i] = -w * jet.mm;
      change[i] = -w * jet.mmm;
      if (dispersed) {
        storeDispersion(i, w, out);
      }
      sum += out.value[i];
      size += Math.abs(out.value[i]);
    }
    magnitude = size;
    return -2 * sum;
  }

  private void storeDispersion(int row, double w, RowDerivatives out) {
    out.score[DISPERSION][row] = w * jet.d;
    out.curvature[MEAN][DISPERSION][row] = -w * jet.md;
    out.change[MEAN][MEAN][DISPERSION][row] = -w * jet.mmd;
    if (randomDispersion) {
      out.curvature[DISPERSION][DISPERSION][row] = -w * jet.dd;
      out.change[MEAN][DISPERSION][DISPERSION][row] = -w * jet.mdd;
      out.change[DISPERSION][DISPERSION][DISPERSION][row] = -w * jet.ddd;
    }
  }

  private void density(double[][] eta, int row, double y, double trials, boolean normalized) {
    double t = prepare(eta, row);
    family.kernel(y, trials, t, logDispersion, dispersion, jet);
    if (chain.isNeeded()) {
      chain.apply(jet);
    }
    if (normalized) {
      family.addNormalizer(y, trials, logDispersion, dispersion, jet);
    }
  }

  private void evaluateZero(double[][] eta, int row, RowDerivatives out) {
    if (family.supports(0)) {
      density(eta, row, 0, response.rows().trials()[row], true);
    } else {
      jet.clear();
      jet.value = Double.NEGATIVE_INFINITY;
    }
    inflation.applyToZero(row, eta[ZERO][row], response.rows().weights()[row], jet, out);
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

  /** The deviance of what {@link #evaluate} leaves out. Only a dispersion's predictor is read. */
  Jet normalizer(double[][] eta) {
    return normalizer.evaluate(family, response, dispersed ? eta[DISPERSION] : NO_DISPERSION);
  }

  /** Adds that deviance's derivatives to those in each row's predictors. */
  void addNormalizerGradient(double[][] eta, double[][] rowGradient) {
    if (dispersed) {
      normalizer(eta);
      normalizer.addGradient(rowGradient[DISPERSION]);
    }
  }

  /** Its derivative in each row's log dispersion. */
  double[] normalizerSlopes(double[][] eta) {
    normalizer(eta);
    return normalizer.rowSlopes(family, response);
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
