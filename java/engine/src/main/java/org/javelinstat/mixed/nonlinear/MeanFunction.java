package org.javelinstat.mixed.nonlinear;

import java.util.List;

/**
 * The mean of each of n rows as a function of that row's own k parameters. Parameters and gradients
 * are n-by-k matrices, stored by columns.
 */
public interface MeanFunction {
  /**
   * The function at one set of parameters.
   *
   * @param means each row's mean, which is NaN where the function is not defined
   * @param gradient the derivatives of each row's mean; empty if the function does not know them
   */
  record Value(double[] means, double[] gradient) {}

  /** The values at several sets of parameters, which come together as a call may be costly. */
  List<Value> evaluate(List<double[]> parameterSets);
}
