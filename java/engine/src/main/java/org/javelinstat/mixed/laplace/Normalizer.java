package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.DISPERSION;

import java.util.Arrays;
import org.javelinstat.family.Family;
import org.javelinstat.family.Jet;

/**
 * The deviance of the part of the log densities that is free of the mean, kept until the dispersion
 * moves. A dispersion that all rows share needs only the distinct responses. It is zero where the
 * search for the modes needs it in the rows: with a random dispersion, and for inflated zeros.
 */
final class Normalizer {
  private final boolean shared;
  private final boolean outsideMode;
  private final boolean skipsZeros;
  private final Jet jet = new Jet();
  private final Jet total = new Jet();
  private final double[] slopes;
  private final double[] evaluatedAt;

  Normalizer(LaplaceDesign design) {
    shared = design.sharesDispersion();
    outsideMode = !design.isRandom(DISPERSION);
    skipsZeros = design.isInflated();
    slopes = new double[shared ? 0 : design.rows()];
    evaluatedAt = new double[shared ? 1 : design.rows()];
    forget();
  }

  /** Forgets the last value, because the response or the family has changed. */
  void forget() {
    evaluatedAt[0] = Double.NaN;
  }

  /** The deviance, its derivative in ψ, and two in a shift of all the log dispersions. */
  Jet evaluate(Family family, Response response, double[] logDispersions) {

    int count = evaluatedAt.length;
    if (outsideMode && !Arrays.equals(evaluatedAt, 0, count, logDispersions, 0, count)) {
      System.arraycopy(logDispersions, 0, evaluatedAt, 0, count);
      sum(family, shared ? response.distinct() : response.rows(), slopes);
    }
    return total;
  }

  /** Adds the last value's derivatives to those in each row's log dispersion. */
  void addGradient(double[] rowGradient) {
    // When all rows share the dispersion, any one of them can carry the whole derivative.
    rowGradient[0] += shared ? total.d : 0;
    for (int i = 0; i < slopes.length; i++) {
      rowGradient[i] += slopes[i];
    }
  }

  /** The last value's derivative in each row's log dispersion, even if they share it. */
  double[] rowSlopes(Family family, Response response) {
    if (!shared || !family.hasDispersion()) {
      return shared ? new double[response.rows().y().length] : slopes;
    }
    double[] each = new double[response.rows().y().length];
    sum(family, response.rows(), each);
    return each;
  }

  private void sum(Family family, Response.Rows rows, double[] each) {
    total.clear();
    double d = evaluatedAt[0];
    double phi = Math.exp(d);
    for (int i = 0; i < rows.y().length; i++) {
      double w = rows.weights()[i];
      if (w == 0 || rows.trials()[i] == 0 || (skipsZeros && rows.y()[i] == 0)) {
        continue;
      }
      if (!shared && evaluatedAt[i] != d) {
        d = evaluatedAt[i];
        phi = Math.exp(d);
      }
      jet.clear();
      family.addNormalizer(rows.y()[i], rows.trials()[i], d, phi, jet);
      total.value -= 2 * w * jet.value;
      total.d -= 2 * w * jet.d;
      total.dd -= 2 * w * jet.dd;
      total.psi -= 2 * w * jet.psi;
      if (each.length > 0) {
        each[i] = -2 * w * jet.d;
      }
    }
  }
}
