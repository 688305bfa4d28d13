package org.javelinstat.mixed.prior;

/** Independent normal priors. */
public record NormalPrior(int[] indices, double mean, double sd) implements Prior {
  @Override
  public double addLogDensity(double[] parameters, double[] gradient) {
    double sum = -indices.length * Math.log(sd * Math.sqrt(2 * Math.PI));
    for (int index : indices) {
      double z = (parameters[index] - mean) / sd;
      sum -= z * z / 2;
      gradient[index] -= z / sd;
    }
    return sum;
  }
}
