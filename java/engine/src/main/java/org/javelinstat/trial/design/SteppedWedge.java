package org.javelinstat.trial.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
    if (Arrays.stream(waves).anyMatch(wave -> wave < 0)
        || Arrays.stream(waves).filter(wave -> wave > 0).count() < 2) {
      throw new IllegalArgumentException("Clusters must cross at two or more steps.");
    }
    if (sizes.length != Arrays.stream(waves).sum()
        || Arrays.stream(sizes).anyMatch(size -> size < 1)) {
      throw new IllegalArgumentException("Every cluster needs a positive number of subjects.");
    }
  }

  /** A design with these numbers of clusters crossing, and one subject in each cell. */
  public static SteppedWedge ofWaves(int... waves) {
    return new SteppedWedge(waves, Arrays.stream(waves).flatMap(SteppedWedge::ones).toArray());
  }

  private static IntStream ones(int count) {
    return IntStream.range(0, count).map(cluster -> 1);
  }

  /** The same schedule with one size for all cells. */
  public SteppedWedge withSubjectsPerCell(int subjects) {
    return new SteppedWedge(waves, Arrays.stream(sizes).map(size -> subjects).toArray());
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
                treatedCells(cells),
                sizes.length,
                control.clusterVariance(),
                treated.clusterVariance()),
            new Responses(IntStream.range(0, sizes.length).flatMap(this::cellsOf).toArray()));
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
            treatedCells(cells), sizes.length, Math.sqrt(treated.clusterVariance())));
    for (int cluster = 0; cluster < sizes.length; cluster++) {
      int[] before = cellsOf(cluster).filter(cell -> cells.group()[cell] == CONTROL).toArray();
      int[] after = cellsOf(cluster).filter(cell -> cells.group()[cell] == TREATED).toArray();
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

  private static int[] treatedCells(Cells cells) {
    return cells.clusterWhere(cell -> cells.group()[cell] == TREATED);
  }

  private IntStream cellsOf(int cluster) {
    return IntStream.rangeClosed(0, waves.length).map(time -> time * sizes.length + cluster);
  }
}
