package org.javelinstat.penalized;

import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Vectors;

/** Ordinary least squares with an intercept. */
public final class LeastSquares {
  private LeastSquares() {}

  /** The intercept and slopes over these rows; 0 for a column that earlier ones determine. */
  public static double[] fit(double[][] x, double[] y, int[] rows) {
    double[][] design = new double[x.length + 1][];
    design[0] = Vectors.filled(rows.length, 1);
    for (int j = 0; j < x.length; j++) {
      design[j + 1] = Vectors.gather(x[j], rows);
    }
    ColumnBasis basis = ColumnBasis.orthogonal(design, design[0], 1);
    double[] residual = Vectors.gather(y, rows);
    double[] projections = new double[basis.rank()];
    // The second pass removes what the columns' slight lack of orthogonality left.
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < projections.length; j++) {
        double projection = Vectors.dot(basis.columns()[j], residual);
        Vectors.addScaled(-projection, basis.columns()[j], residual);
        projections[j] += projection;
      }
    }
    double[] kept = basis.toOriginal(projections);
    double[] coefficients = new double[design.length];
    for (int j = 0; j < kept.length; j++) {
      coefficients[basis.kept()[j]] = kept[j];
    }
    return coefficients;
  }
}
