package org.javelinstat.trial.power;

import java.util.List;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.trial.Cells;

/** One random term of the model that an analysis fits. */
public interface RandomPart {
  /** The usual model: one intercept for each cluster, with one variance. */
  List<RandomPart> CLUSTER = List.of(new Cluster());

  /** An intercept for each cluster, and one for each of its periods. */
  List<RandomPart> CLUSTER_AND_PERIOD = List.of(new Cluster(), new ClusterPeriod());

  /** The term, for a design whose row i lies in cell {@code cellOfRow[i]}. */
  RandomTerm term(Cells cells, int[] cellOfRow);

  /** Whether these parts are the usual model. */
  static boolean isOneIntercept(List<RandomPart> parts) {
    return parts.size() == 1 && parts.get(0) instanceof Cluster;
  }

  /** An intercept for each cluster. */
  record Cluster() implements RandomPart {
    @Override
    public RandomTerm term(Cells cells, int[] cellOfRow) {
      return RandomTerm.intercept(MixedLayout.pick(cells.cluster(), cellOfRow), cells.clusters());
    }
  }

  /**
   * An intercept for each cluster of one arm, with a variance of its own.
   *
   * @param group the arm, from 0
   */
  record Arm(int group) implements RandomPart {
    @Override
    public RandomTerm term(Cells cells, int[] cellOfRow) {
      double[] inArm = new double[cells.count()];
      for (int cell = 0; cell < inArm.length; cell++) {
        inArm[cell] = cells.group()[cell] == group ? 1 : 0;
      }
      return new Slope(inArm, false).term(cells, cellOfRow);
    }
  }

  /**
   * A treatment effect for each cluster.
   *
   * @param treatment each cell's value of the treatment
   * @param withIntercept whether the term also has the cluster's intercept, correlated with it
   */
  record Slope(double[] treatment, boolean withIntercept) implements RandomPart {
    @Override
    public RandomTerm term(Cells cells, int[] cellOfRow) {
      int[] cluster = MixedLayout.pick(cells.cluster(), cellOfRow);
      double[] slope = Vectors.gather(treatment, cellOfRow);
      return withIntercept
          ? RandomTerm.correlated(cluster, cells.clusters(), Vectors.filled(slope.length, 1), slope)
          : RandomTerm.correlated(cluster, cells.clusters(), slope);
    }
  }

  /** An intercept for each cluster in each period. */
  record ClusterPeriod() implements RandomPart {
    @Override
    public RandomTerm term(Cells cells, int[] cellOfRow) {
      return RandomTerm.intercept(cellOfRow, cells.count());
    }
  }

  /** An intercept for each member of a closed cohort: the p-th subject of a cluster's cells. */
  record Person() implements RandomPart {
    @Override
    public RandomTerm term(Cells cells, int[] cellOfRow) {
      int[] first = new int[cells.clusters() + 1];
      for (int cell = 0; cell < cells.count(); cell++) {
        int next = cells.cluster()[cell] + 1;
        first[next] = Math.max(first[next], cells.size()[cell]);
      }
      for (int cluster = 1; cluster < first.length; cluster++) {
        first[cluster] += first[cluster - 1];
      }
      int[] starts = cells.rowStarts();
      int[] person = new int[cellOfRow.length];
      for (int row = 0; row < person.length; row++) {
        int cell = cellOfRow[row];
        person[row] = first[cells.cluster()[cell]] + row - starts[cell];
      }
      return RandomTerm.intercept(person, first[first.length - 1]);
    }
  }
}
