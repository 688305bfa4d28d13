package org.javelinstat.trial.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.Condition;
import org.javelinstat.trial.Draw;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.GroupEffects;
import org.javelinstat.trial.Outcome;
import org.javelinstat.trial.RecycledResponses;
import org.javelinstat.trial.Responses;
import org.javelinstat.trial.RowNoise;
import org.javelinstat.trial.Trial;

/**
 * The cross-sectional stepped wedge of Hussey and Hughes (2007), laid out as in clusterPower. All
 * clusters start under control, and cross in numerical order at times 1 to S. Rows run by time and
 * then by cluster.
 *
 * @param waves the number of clusters that cross at each step; a step may have none
 * @param sizes each cluster's number of subjects at every time
 */
public record SteppedWedge(int[] waves, int[] sizes) {
  private static final int CONTROL = 0;
  private static final int TREATED = 1;

  /** Checks that treatment can be told from time. */
  public SteppedWedge {
    long clusters = 0;
    int crossings = 0;
    int fewest = 0;
    for (int wave : waves) {
      clusters += wave;
      crossings += Integer.signum(wave);
      fewest = Math.min(fewest, wave);
    }
    if (fewest < 0 || crossings < 2) {
      throw new IllegalArgumentException("Clusters must cross at two or more steps.");
    }
    if (sizes.length != clusters) {
      throw new IllegalArgumentException("Every cluster needs a number of subjects.");
    }
    Cells.requireSubjects(sizes);
  }

  /** The cells; group 1 is treated. */
  public Cells cells() {
    int count = Math.multiplyExact(sizes.length, waves.length + 1);
    int[] cluster = new int[count];
    int[] period = new int[count];
    int[] group = new int[count];
    int[] size = new int[count];
    int crossed = 0;
    for (int time = 0, cell = 0; time <= waves.length; time++) {
      crossed += time == 0 ? 0 : waves[time - 1];
      for (int j = 0; j < sizes.length; j++, cell++) {
        cluster[cell] = j;
        period[cell] = time;
        group[cell] = j < crossed ? TREATED : CONTROL;
        size[cell] = sizes[j];
      }
    }
    return new Cells(cluster, period, group, size);
  }

  /** The analysis model: an intercept, the treatment (which is tested), and time as a factor. */
  public FixedEffects fixedEffects() {
    Cells cells = cells();
    return FixedEffects.intercept(cells).withTested(cells.group()).with(cells.period());
  }

  /** The trial in which each cluster keeps its effect when it crosses. */
  public Trial trial(Condition control, Condition treated) {
    Cells cells = cells();
    List<Draw> draws =
        List.of(
            controlEffects(cells, control),
            GroupEffects.carried(
                cells.treatedClusters(),
                sizes.length,
                control.clusterVariance(),
                treated.clusterVariance()),
            new Responses(byCluster(cells)));
    return Trial.of(cells, List.of(control, treated), draws);
  }

  /**
   * The trial that clusterPower 0.7.0 draws: a cluster gets an unrelated effect when it crosses,
   * responses are recycled, and every subject has extra standard normal noise. With a negative
   * binomial outcome, control rows are drawn as treated ones.
   */
  public Trial trialAsReleased(Condition control, Condition treated) {
    Cells cells = cells();
    boolean normal = control.outcome() instanceof Outcome.Normal;
    boolean allAsTreated = control.outcome() instanceof Outcome.NegativeBinomial;
    List<Draw> draws = new ArrayList<>();
    draws.add(controlEffects(cells, control));
    draws.add(
        GroupEffects.fresh(
            cells.treatedClusters(), sizes.length, Math.sqrt(treated.clusterVariance())));
    int[] order = byCluster(cells);
    int times = waves.length + 1;
    for (int first = 0; first < order.length; first += times) {
      int crossing = first;
      while (cells.group()[order[crossing]] == CONTROL) {
        crossing++;
      }
      int[] before = Arrays.copyOfRange(order, first, crossing);
      int[] after = Arrays.copyOfRange(order, crossing, first + times);
      draws.add(new RecycledResponses(before, allAsTreated ? after[0] : before[0], normal ? 0 : 1));
      draws.add(new RecycledResponses(after, after[0], normal ? 0 : 1));
    }
    if (normal) {
      int rows = cells.rowStarts()[cells.count()];
      draws.add(new RowNoise(0, rows, rows));
    }
    return Trial.of(cells, List.of(control, treated), draws);
  }

  private GroupEffects controlEffects(Cells cells, Condition control) {
    return GroupEffects.added(cells.cluster(), sizes.length, Math.sqrt(control.clusterVariance()));
  }

  /** The cells in the order of their clusters, and then of time. */
  private int[] byCluster(Cells cells) {
    int[] order = new int[cells.count()];
    for (int cell = 0; cell < order.length; cell++) {
      order[cells.cluster()[cell] * (waves.length + 1) + cells.period()[cell]] = cell;
    }
    return order;
  }
}
