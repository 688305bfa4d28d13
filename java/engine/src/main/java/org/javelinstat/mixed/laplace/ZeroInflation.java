package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.DISPERSION;
import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;
import static org.javelinstat.mixed.laplace.LaplaceDesign.ZERO;

import org.javelinstat.family.Jet;
import org.javelinstat.linalg.Vectors;

/**
 * Mixes a structural zero, of probability π = logistic(ζ), into a row's log density ℓ. At zero the
 * mixture is log π + log(1 + exp(ℓ − ζ)), whose derivatives follow from those of ℓ and from p =
 * logistic(ℓ − ζ), the chance that the zero is the family's own.
 */
final class ZeroInflation {
  /** Each row's last ζ, which seldom moves in the search for the modes, with π and log(1 − π). */
  private final double[] logits;

  private final double[] chances;
  private final double[] logComplements;

  ZeroInflation(int rows) {
    logits = Vectors.filled(rows, Double.NaN);
    chances = new double[rows];
    logComplements = new double[rows];
  }

  /** Mixes a row that is not zero. */
  void applyToOther(int row, double zeta, double weight, Jet jet, RowDerivatives out) {
    update(row, zeta);
    jet.value += logComplements[row];
    storeOwn(row, weight, 1, out);
  }

  /** Mixes a zero whose jet holds the family's whole log density, or minus infinity. */
  void applyToZero(int row, double zeta, double weight, Jet jet, RowDerivatives out) {
    update(row, zeta);
    double excess = jet.value - zeta;
    double odds = Math.exp(-Math.abs(excess));
    double p = (excess > 0 ? 1 : odds) / (1 + odds);
    jet.value = zeta + logComplements[row] + Math.max(excess, 0) + Math.log(1 + odds);
    storeOwn(row, weight, p, out);
    double p1 = p * (1 - p);
    double p2 = p1 * (1 - 2 * p);
    double m = jet.m;
    double d = jet.d;
    RowDerivatives.put(out.curvature[ZERO][MEAN], row, weight * p1 * m);
    RowDerivatives.put(out.curvature[ZERO][DISPERSION], row, weight * p1 * d);
    RowDerivatives.put(out.change[ZERO][MEAN][MEAN], row, weight * (p2 * m * m + p1 * jet.mm));
    RowDerivatives.put(
        out.change[ZERO][MEAN][DISPERSION], row, weight * (p2 * m * d + p1 * jet.md));
    RowDerivatives.put(
        out.change[ZERO][DISPERSION][DISPERSION], row, weight * (p2 * d * d + p1 * jet.dd));
    RowDerivatives.put(out.change[ZERO][ZERO][MEAN], row, -weight * p2 * m);
    RowDerivatives.put(out.change[ZERO][ZERO][DISPERSION], row, -weight * p2 * d);
    jet.mmm = p2 * m * m * m + 3 * p1 * m * jet.mm + p * jet.mmm;
    jet.mmd = p2 * m * m * d + p1 * (2 * m * jet.md + d * jet.mm) + p * jet.mmd;
    jet.mdd = p2 * m * d * d + p1 * (2 * d * jet.md + m * jet.dd) + p * jet.mdd;
    jet.ddd = p2 * d * d * d + 3 * p1 * d * jet.dd + p * jet.ddd;
    jet.mm = p1 * m * m + p * jet.mm;
    jet.md = p1 * m * d + p * jet.md;
    jet.dd = p1 * d * d + p * jet.dd;
    jet.m = p * m;
    jet.d = p * d;
  }

  private void update(int row, double zeta) {
    if (zeta != logits[row]) {
      double odds = Math.exp(-Math.abs(zeta));
      logits[row] = zeta;
      chances[row] = (zeta > 0 ? 1 : odds) / (1 + odds);
      logComplements[row] = -Math.max(zeta, 0) - Math.log(1 + odds);
    }
  }

  /** Stores the derivatives in ζ alone. */
  private void storeOwn(int row, double weight, double p, RowDerivatives out) {
    double pi = chances[row];
    out.score[ZERO][row] = weight * (1 - p - pi);
    if (out.curvature[ZERO][ZERO] != null) {
      out.curvature[ZERO][ZERO][row] = weight * (pi * (1 - pi) - p * (1 - p));
      out.change[ZERO][ZERO][ZERO][row] =
          weight * (pi * (1 - pi) * (1 - 2 * pi) + p * (1 - p) * (1 - 2 * p));
    }
  }
}
