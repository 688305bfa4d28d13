package org.javelinstat.trial;

import org.javelinstat.random.RRandom;

/**
 * A normal effect for each member of a closed cohort, cluster by cluster. The p-th subject of every
 * cell of a cluster is the same person.
 *
 * @param cohortSize the number of persons in each cluster
 * @param sd the standard deviation of their effects
 */
public record PersonEffects(int[] cohortSize, double sd) implements Draw {
  /** Effects for the cohorts that fill the cells, whose sizes must agree within a cluster. */
  public static PersonEffects of(Cells cells, double sd) {
    int[] cohortSize = new int[cells.clusters()];
    for (int cell : cells.where(each -> cells.size()[each] > 0)) {
      int cluster = cells.cluster()[cell];
      if (cohortSize[cluster] != 0 && cohortSize[cluster] != cells.size()[cell]) {
        throw new IllegalArgumentException(
            "A closed cohort keeps its size, but that of cluster " + (cluster + 1) + " changes.");
      }
      cohortSize[cluster] = cells.size()[cell];
    }
    return new PersonEffects(cohortSize, sd);
  }

  @Override
  public void apply(Simulator simulator, RRandom random) {
    for (int cluster = 0; cluster < cohortSize.length; cluster++) {
      double[] effect = new double[cohortSize[cluster]];
      for (int person = 0; person < effect.length; person++) {
        effect[person] = sd * random.normal();
      }
      simulator.personEffect[cluster] = effect;
    }
  }

  @Override
  public double normals(Trial trial) {
    double count = 0;
    for (int persons : cohortSize) {
      count += persons;
    }
    return count;
  }
}
