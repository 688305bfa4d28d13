package org.javelinstat.mixed.gaussian;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.residual.Correlation;
import org.javelinstat.mixed.residual.ResidualStructure;

/**
 * Forms a system's cross-products in the metric (D C D)⁻¹ of a residual structure. D is scaled to a
 * geometric mean of one, which takes it out of the determinant and leaves θ and σ on the data's
 * scale whatever the units of its covariates.
 */
final class Whitening {
  /**
   * The data, before whitening.
   *
   * @param z each term's columns
   * @param border the columns of X, and then the response
   * @param weights each row's weight
   * @param counts the observations in each row
   * @param within each row's sum of squares about its mean, or nothing for single observations
   */
  record Rows(
      double[][][] z, double[][] border, double[] weights, double[] counts, double[] within) {}

  private final ResidualStructure structure;
  private final PenalizedSystem system;
  private final Rows rows;
  private final double[][][] z;
  private final double[][] border;
  private final double[] ones;
  private final double[] logs;

  /** The weights over D², or their roots if there is a correlation. */
  private final double[] precisions;

  private double logScale;

  Whitening(ResidualStructure structure, PenalizedSystem system, Rows rows) {
    this.structure = structure;
    this.system = system;
    this.rows = rows;
    int n = rows.weights().length;
    if (structure.correlation().isPresent()
        && !Arrays.equals(rows.counts(), Vectors.filled(n, 1))) {
      throw new IllegalArgumentException("Correlated residuals need one observation in each row.");
    }
    int length = structure.correlation().isPresent() ? n : 0;
    z = new double[rows.z().length][][];
    for (int t = 0; t < z.length; t++) {
      z[t] = new double[rows.z()[t].length][length];
    }
    border = new double[rows.border().length][length];
    ones = Vectors.filled(length, 1);
    logs = new double[n];
    precisions = new double[n];
  }

  /** Forms the cross-products at these internal parameters, and returns log |C|. */
  double assemble(double[] internal) {
    double logDeterminant = structure.factor(internal);
    structure.logSpreads(internal, logs);
    logScale = Vectors.dot(rows.counts(), logs) / Vectors.sum(rows.counts());
    if (structure.correlation().isEmpty()) {
      assembleWeighted();
    } else if (Double.isFinite(logDeterminant)) {
      setPrecisions(true);
      for (int t = 0; t < z.length; t++) {
        whiten(rows.z()[t], z[t]);
      }
      whiten(rows.border(), border);
      system.assemble(z, border, ones);
    }
    return logDeterminant;
  }

  private void assembleWeighted() {
    setPrecisions(false);
    system.assemble(rows.z(), rows.border(), precisions);
    double within = 0;
    for (int i = 0; i < rows.within().length; i++) {
      within += rows.weights()[i] > 0 ? rows.within()[i] * precisions[i] / rows.weights()[i] : 0;
    }
    if (within > 0) {
      system.assembleLast(rows.z(), rows.border(), precisions, within);
    }
  }

  private void setPrecisions(boolean roots) {
    double[] weights = rows.weights();
    for (int i = 0; i < logs.length; i++) {
      if (i > 0 && logs[i] == logs[i - 1] && weights[i] == weights[i - 1]) {
        precisions[i] = precisions[i - 1];
      } else {
        double precision = weights[i] * Math.exp(2 * (logScale - logs[i]));
        precisions[i] = roots ? Math.sqrt(precision) : precision;
      }
    }
  }

  private void whiten(double[][] from, double[][] to) {
    Correlation correlation = structure.correlation().orElseThrow();
    for (int j = 0; j < from.length; j++) {
      weigh(from[j], to[j]);
      correlation.whiten(to[j]);
    }
  }

  private void weigh(double[] from, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] = precisions[i] * from[i];
    }
  }

  /** Multiplies residuals by the inverse of their relative covariance, in place. */
  void solve(double[] residuals) {
    weigh(residuals, residuals);
    if (structure.correlation().isPresent()) {
      structure.correlation().get().solve(residuals);
      weigh(residuals, residuals);
    }
  }

  /** The residual standard deviation where D is one, given their geometric mean. */
  double sigma(double typical) {
    return typical * Math.exp(-logScale);
  }

  /** Each row's residual standard deviation, given their geometric mean. */
  double[] deviations(double typical) {
    double[] deviations = new double[logs.length];
    for (int i = 0; i < logs.length; i++) {
      deviations[i] = typical * Math.exp(logs[i] - logScale);
    }
    return deviations;
  }
}
