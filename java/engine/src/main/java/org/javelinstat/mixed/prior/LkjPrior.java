package org.javelinstat.mixed.prior;

/**
 * (η − 1) log |C| for a correlation matrix C (Lewandowski, Kurowicka and Joe 2009), without its
 * constant. The indices are all the correlation parameters of one unstructured term, in order.
 */
public record LkjPrior(int[] indices, double eta) implements Prior {
  @Override
  public double addLogDensity(double[] parameters, double[] gradient) {
    double sum = 0;
    // |C| is the product of the inverse squared lengths of the unit triangle's rows.
    for (int width = 1, row = 0; row + width <= indices.length; row += width, width++) {
      double squares = 1;
      for (int j = row; j < row + width; j++) {
        squares += parameters[indices[j]] * parameters[indices[j]];
      }
      sum -= (eta - 1) * Math.log(squares);
      for (int j = row; j < row + width; j++) {
        gradient[indices[j]] -= 2 * (eta - 1) * parameters[indices[j]] / squares;
      }
    }
    return sum;
  }
}
