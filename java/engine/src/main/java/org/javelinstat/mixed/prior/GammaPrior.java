package org.javelinstat.mixed.prior;

import org.apache.commons.math3.special.Gamma;

/**
 * Independent gamma priors on the exponentials of parameters, such as standard deviations. There is
 * no Jacobian, so the mode is that on the scale of the exponentials (Chung et al. 2013).
 */
public record GammaPrior(int[] indices, double mean, double shape) implements Prior {
  @Override
  public double addLogDensity(double[] parameters, double[] gradient) {
    double rate = shape / mean;
    double sum = indices.length * (shape * Math.log(rate) - Gamma.logGamma(shape));
    for (int index : indices) {
      double scaled = rate * Math.exp(parameters[index]);
      sum += (shape - 1) * parameters[index] - scaled;
      gradient[index] += shape - 1 - scaled;
    }
    return sum;
  }
}
