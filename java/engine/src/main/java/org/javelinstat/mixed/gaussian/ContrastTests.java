package org.javelinstat.mixed.gaussian;

import java.util.Arrays;
import org.javelinstat.family.Tails;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Spectrum;
import org.javelinstat.linalg.Vectors;

/**
 * Small-sample t and F tests of L β = 0, from {@link Satterthwaite#of} or {@link KenwardRoger#of}.
 * The matrices belong to the coefficients T⁻¹ β of the scaled columns. It is immutable, and does
 * not point into the model.
 *
 * @param beta the estimates
 * @param basis T
 * @param covariance the estimates' usual covariance Φ
 * @param adjusted the covariance that the statistics use
 * @param spreads matrices S such that the estimate of Φ varies as Σ z S, for independent standard z
 * @param scaled whether F is scaled as by Kenward and Roger
 */
public record ContrastTests(
    double[] beta,
    double[] basis,
    double[] covariance,
    double[] adjusted,
    double[][] spreads,
    boolean scaled) {

  /** A contrast is redundant when earlier ones explain all but this share of its variance. */
  private static final double REDUNDANT = 1e-14;

  /** Kenward and Roger's F is exact when their A₁ and q A₂ agree to the accuracy they have. */
  private static final double EXACT = 1e-9;

  /** The test of one contrast, with a two-sided p-value. */
  public record Single(
      double estimate, double standardError, double statistic, double degrees, double pValue) {}

  /**
   * The F test of several contrasts, of which {@code rank} are independent. {@code unscaled} is the
   * Wald statistic over the rank.
   */
  public record Joint(int rank, double statistic, double degrees, double pValue, double unscaled) {}

  /** The covariance of β that the statistics use. */
  public double[] adjustedCovariance() {
    return Matrices.sandwich(basis, adjusted, beta.length, beta.length);
  }

  /** The t test of one coefficient. */
  public Single test(int coefficient) {
    double[] contrast = new double[beta.length];
    contrast[coefficient] = 1;
    return test(contrast);
  }

  /** The t test of a contrast, which has an entry for each coefficient. */
  public Single test(double[] contrast) {
    double[] c = internal(contrast);
    double estimate = Vectors.dot(contrast, beta);
    double error = Math.sqrt(form(adjusted, c, c));
    double t = estimate / error;
    double degrees = degrees(c);
    return new Single(estimate, error, t, degrees, Tails.fisher(t * t, 1, degrees));
  }

  /** The F test that all the contrasts are zero. Redundant ones are allowed. */
  public Joint testJointly(double[][] contrasts) {
    double[][] rows = new double[contrasts.length][];
    double[] estimates = new double[contrasts.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = internal(contrasts[i]);
      estimates[i] = Vectors.dot(contrasts[i], beta);
    }
    int q = whiten(rows, adjusted, estimates).length;
    if (q == 0) {
      return new Joint(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double wald = Vectors.dot(estimates, estimates) / q;
    return scaled
        ? kenwardRoger(whiten(rows, covariance, estimates), wald)
        : joint(q, wald, 1, pooledDegrees(rows, q));
  }

  private double[] internal(double[] contrast) {
    int p = beta.length;
    if (contrast.length != p) {
      throw new IllegalArgumentException(
          "A contrast must have " + p + " entries, but has " + contrast.length + ".");
    }
    return Matrices.multiply(contrast, basis, 1, p, p);
  }

  /** 2 v² / Var(v), for the contrast's variance v. */
  private double degrees(double[] c) {
    double variance = form(covariance, c, c);
    double sum = 0;
    for (double[] spread : spreads) {
      double share = form(spread, c, c) / variance;
      sum += share * share;
    }
    return 2 / sum;
  }

  /** Matches the mean of F to that of its principal components' t² (Fai and Cornelius 1996). */
  private double pooledDegrees(double[][] rows, int q) {
    double[][] directions = Spectrum.of(forms(covariance, rows), rows.length).vectors();
    double excess = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int m = 0; m < q; m++) {
      double[] component = new double[beta.length];
      for (int i = 0; i < rows.length; i++) {
        Vectors.addScaled(directions[m][i], rows[i], component);
      }
      double degrees = degrees(component);
      excess += 1 / (degrees - 2);
      least = Math.min(least, degrees);
      most = Math.max(most, degrees);
    }
    // At 2 degrees of freedom or fewer F has no mean to match.
    return most - least < 1e-6 * most ? least : least <= 2 ? 2 : 2 + q / excess;
  }

  /** Section 4 of Kenward and Roger (1997), for contrasts with L Φ L' = I. */
  private Joint kenwardRoger(double[][] rows, double wald) {
    int q = rows.length;
    double a1 = 0;
    double a2 = 0;
    for (double[] spread : spreads) {
      double[] m = forms(spread, rows);
      double trace = Vectors.dot(m, Matrices.identity(q));
      a1 += trace * trace;
      a2 += Vectors.dot(m, m);
    }
    if (q * a2 - a1 < EXACT * a1) {
      return joint(q, wald, 1, 2 * q / a2);
    }
    double b = (a1 + 6 * a2) / (2 * q);
    double g = ((q + 1) * a1 - (q + 4) * a2) / ((q + 2) * a2);
    double step = b / (3 * q + 2 * (1 - g));
    double ratio = (1 - a2 / q) / (1 - (q - g) * step);
    double qRho = ratio * ratio * (1 + g * step) / (1 - (q + 2 - g) * step);
    double degrees = 4 + (q + 2) / (qRho - 1);
    return joint(q, wald, degrees * (1 - a2 / q) / (degrees - 2), degrees);
  }

  private static Joint joint(int q, double wald, double scale, double degrees) {
    return new Joint(q, scale * wald, degrees, Tails.fisher(scale * wald, q, degrees), wald);
  }

  /**
   * Independent combinations of the rows with unit variance under v, by Gram-Schmidt. The estimates
   * are combined likewise in place, and those of redundant rows become zero.
   */
  private static double[][] whiten(double[][] rows, double[] v, double[] estimates) {
    double[][] white = new double[rows.length][];
    double[][] images = new double[rows.length][];
    int rank = 0;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i].clone();
      double estimate = estimates[i];
      estimates[i] = 0;
      for (int j = 0; j < rank; j++) {
        double share = Vectors.dot(images[j], row);
        Vectors.addScaled(-share, white[j], row);
        estimate -= share * estimates[j];
      }
      double left = form(v, row, row);
      if (left > REDUNDANT * form(v, rows[i], rows[i])) {
        Vectors.setScaled(1 / Math.sqrt(left), row, row);
        estimates[rank] = estimate / Math.sqrt(left);
        images[rank] = Matrices.multiply(v, row, row.length, row.length, 1);
        white[rank++] = row;
      }
    }
    return Arrays.copyOf(white, rank);
  }

  /** L V L', given the rows of L. */
  private static double[] forms(double[] v, double[][] rows) {
    int q = rows.length;
    double[] out = new double[q * q];
    for (int j = 0; j < q; j++) {
      double[] image = Matrices.multiply(v, rows[j], rows[j].length, rows[j].length, 1);
      for (int i = 0; i < q; i++) {
        out[i + j * q] = Vectors.dot(rows[i], image);
      }
    }
    return out;
  }

  private static double form(double[] v, double[] x, double[] y) {
    return Vectors.dot(x, Matrices.multiply(v, y, y.length, y.length, 1));
  }
}
