package org.javelinstat.gee;

import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Spectrum;
import org.javelinstat.linalg.Vectors;

/**
 * The robust covariances A⁻¹ (Σ u u') A⁻¹. With few clusters the scores u are too small, and a
 * correction enlarges each by its cluster's leverage Q = Aₖ A⁻¹, its share of the information.
 */
public enum Sandwich {
  /** The scores as they are (Liang and Zeger 1986). */
  PLAIN,
  /** (I − Q)^(−½) u (Kauermann and Carroll 2001). */
  KAUERMANN_CARROLL,
  /** (I − Q)⁻¹ u (Mancl and DeRouen 2001). */
  MANCL_DEROUEN,
  /** Each uⱼ over √(1 − min(0.75, Qⱼⱼ)) (Fay and Graubard 2001). */
  FAY_GRAUBARD;

  private static final double MOST_LEVERAGE = 0.75;

  /** A cluster that leaves the others less than this share alone determines a coefficient. */
  private static final double ALONE = 1e-9;

  /** Enlarges one cluster's score in place, given its information. */
  interface Correction {
    void apply(double[] own, double[] score);
  }

  /** The correction of a fit with this Cholesky factor of A, in the coordinates of the basis. */
  Correction correction(double[] factor, ColumnBasis basis) {
    int p = basis.rank();
    return switch (this) {
      case PLAIN -> (own, score) -> {};
      case KAUERMANN_CARROLL -> byPower(factor, p, -0.5);
      case MANCL_DEROUEN -> byPower(factor, p, -1);
      case FAY_GRAUBARD -> byDiagonal(DenseCholesky.inverseFromFactor(factor, p), basis);
    };
  }

  /** With A = L L', Q is similar to the symmetric L⁻¹ Aₖ L⁻ᵀ, whose powers are spectral. */
  private static Correction byPower(double[] factor, int p, double power) {
    double[] whitener = Matrices.identity(p);
    for (int j = 0; j < p; j++) {
      DenseCholesky.forward(factor, 0, p, whitener, j * p);
    }
    return (own, score) -> {
      Spectrum leverage = Spectrum.of(Matrices.sandwich(whitener, own, p, p), p);
      DenseCholesky.forward(factor, 0, p, score, 0);
      double[] enlarged = new double[p];
      for (int m = 0; m < p; m++) {
        double left = 1 - leverage.values()[m];
        double gain = left > ALONE ? Math.pow(left, power) : Double.NaN;
        double[] direction = leverage.vectors()[m];
        Vectors.addScaled(gain * Vectors.dot(direction, score), direction, enlarged);
      }
      for (int i = 0; i < p; i++) {
        score[i] = 0;
        for (int j = 0; j <= i; j++) {
          score[i] += factor[i + j * p] * enlarged[j];
        }
      }
    };
  }

  /** The diagonal depends on the coding, and is taken in that of the original columns. */
  private static Correction byDiagonal(double[] bread, ColumnBasis basis) {
    int p = basis.rank();
    // The original coefficients are T times the basis's; `rows` are T's and `columns` T⁻¹'s.
    double[][] rows = new double[p][p];
    double[] gram = new double[p * p];
    for (int j = 0; j < p; j++) {
      double[] unit = new double[p];
      unit[j] = 1;
      double[] column = basis.toOriginal(unit);
      for (int i = 0; i < p; i++) {
        rows[i][j] = column[i];
      }
    }
    for (int e = 0; e < gram.length; e++) {
      gram[e] = Vectors.dot(rows[e % p], rows[e / p]);
    }
    double[] inverse = DenseCholesky.inverse(gram, p).orElse(Vectors.filled(p * p, Double.NaN));
    double[][] columns = new double[p][p];
    double[][] images = new double[p][];
    for (int j = 0; j < p; j++) {
      for (int i = 0; i < p; i++) {
        Vectors.addScaled(inverse[i + j * p], rows[i], columns[j]);
      }
      images[j] = Matrices.multiply(bread, rows[j], p, p, 1);
    }
    return (own, score) -> {
      double[] plain = score.clone();
      for (int j = 0; j < p; j++) {
        double leverage = Vectors.dot(columns[j], Matrices.multiply(own, images[j], p, p, 1));
        double gain = 1 / Math.sqrt(1 - Math.min(MOST_LEVERAGE, leverage));
        Vectors.addScaled((gain - 1) * Vectors.dot(columns[j], plain), rows[j], score);
      }
    };
  }
}
