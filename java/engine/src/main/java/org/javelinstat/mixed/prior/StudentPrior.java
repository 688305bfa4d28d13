package org.javelinstat.mixed.prior;

import org.apache.commons.math3.special.Beta;

/** Independent t priors; one degree of freedom gives the Cauchy. */
public record StudentPrior(int[] indices, double location, double scale, double degrees)
    implements Prior {
  @Override
  public double addLogDensity(double[] parameters, double[] gradient) {
    double sum =
        -indices.length * (Math.log(scale * Math.sqrt(degrees)) + Beta.logBeta(degrees / 2, 0.5));
    for (int index : indices) {
      double z = (parameters[index] - location) / scale;
      sum -= (degrees + 1) / 2 * Math.log1p(z * z / degrees);
      gradient[index] -= (degrees + 1) * z / (scale * (degrees + z * z));
    }
    return sum;
  }
}
