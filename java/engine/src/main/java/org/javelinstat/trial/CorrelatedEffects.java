package org.javelinstat.trial;

import org.javelinstat.random.RRandom;

/**
 * A random intercept a and a random treatment effect r for each cluster, from a pair of standard
 * normals: a = tau z1 and r = eta (rho z1 + sqrt(1 - rho^2) z2). Cells outside group 0 are treated.
 *
 * @param tau the standard deviation of the intercepts
 * @param eta the standard deviation of the treatment effects
 * @param rho their correlation
 */
public record CorrelatedEffects(double tau, double eta, double rho) implements Draw {
  @Override
  public void apply(Simulator simulator, RRandom random) {
    double[] intercept = new double[simulator.clusters];
    double[] slope = new double[simulator.clusters];
    double independent = Math.sqrt(1 - rho * rho);
    for (int cluster = 0; cluster < intercept.length; cluster++) {
      double shared = random.normal();
      intercept[cluster] = tau * shared;
      slope[cluster] = eta * (rho * shared + independent * random.normal());
    }
    Cells cells = simulator.trial.cells();
    for (int cell = 0; cell < cells.count(); cell++) {
      int cluster = cells.cluster()[cell];
      simulator.cellEffect[cell] +=
          intercept[cluster] + (cells.group()[cell] == 0 ? 0 : slope[cluster]);
    }
  }

  @Override
  public double normals(Trial trial) {
    return 2.0 * trial.cells().clusters();
  }
}
