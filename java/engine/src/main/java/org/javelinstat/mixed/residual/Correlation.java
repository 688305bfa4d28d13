package org.javelinstat.mixed.residual;

/**
 * The residuals' correlation matrix C, which is zero between groups. An instance is a workspace:
 * the other methods use the parameters of the last {@link #factor}.
 */
public interface Correlation extends Parameterisation {
  /** Factors C and returns log |C|, which is not finite unless C is positive definite. */
  double factor(double[] internal);

  /** More natural values of the first parameter to start from, if it can have local maxima. */
  default double[] furtherStarts() {
    return new double[0];
  }

  /** Replaces x by W x, where W' W = C⁻¹. */
  void whiten(double[] x);

  /** Replaces x by C⁻¹ x. */
  void solve(double[] x);

  /** The correlation of two different rows of one group. */
  double between(int row, int other);
}
