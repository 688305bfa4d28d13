package org.javelinstat.trial;

import org.javelinstat.linalg.Vectors;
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
    for (int cell = 0; cell < cells.count(); cell++) {
      int cluster = cells.cluster()[cell];
      int size = cells.size()[cell];
      if (size > 0 && cohortSize[cluster] > 0 && cohortSize[cluster] != size) {
        throw new IllegalArgumentException(
            "A closed cohort keeps its size, but that of cluster " + (cluster + 1) + " changes.");
      }
      cohortSize[cluster] = Math.max(cohortSize[cluster], size);
    }
    return new PersonEffects(cohortSize, sd);
  }

  @Override
  public void apply(Simulator simulator, RRandom random) {
    for (int cluster = 0; cluster < cohortSize.length; cluster++) {
      if (simulator.personEffect[cluster].length != cohortSize[cluster]) {
        simulator.personEffect[cluster] = new double[cohortSize[cluster]];
      }
      double[] effect = simulator.personEffect[cluster];
      random.fillNormal(effect, 0, effect.length);
      Vectors.setScaled(sd, effect, effect);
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
