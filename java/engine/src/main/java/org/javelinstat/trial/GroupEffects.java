package org.javelinstat.trial;

import java.util.Arrays;
import org.javelinstat.random.RRandom;

/**
 * One normal value for each group of cells, in group order. The effect b on a cell of group g
 * becomes {@code kept[g] * b + sd[g] * z}. A standard deviation of 0 uses nothing from the stream.
 *
 * @param groupOfCell each cell's group, or {@link #NONE} to leave the cell as it is
 * @param kept the share of its earlier effect that each group keeps
 * @param sd the standard deviation of what each group gains
 */
public record GroupEffects(int[] groupOfCell, double[] kept, double[] sd) implements Draw {
  /** The group of a cell that gets no effect. */
  public static final int NONE = -1;

  /** Effects that add to those drawn before. */
  public static GroupEffects added(int[] groupOfCell, int groups, double sd) {
    return alike(groupOfCell, groups, 1, sd);
  }

  /** Effects that take the place of those drawn before. */
  public static GroupEffects fresh(int[] groupOfCell, int groups, double sd) {
    return alike(groupOfCell, groups, 0, sd);
  }

  /**
   * Moves effects from one variance to another. A rise adds an independent normal and a fall
   * shrinks the effect, so a cluster that was high stays high.
   */
  public static GroupEffects carried(int[] groupOfCell, int groups, double from, double to) {
    return to >= from
        ? alike(groupOfCell, groups, 1, Math.sqrt(to - from))
        : alike(groupOfCell, groups, Math.sqrt(to / from), 0);
  }

  private static GroupEffects alike(int[] groupOfCell, int groups, double kept, double sd) {
    GroupEffects effects = new GroupEffects(groupOfCell, new double[groups], new double[groups]);
    Arrays.fill(effects.kept, kept);
    Arrays.fill(effects.sd, sd);
    return effects;
  }

  @Override
  public void apply(Simulator simulator, RRandom random) {
    double[] gain = new double[sd.length];
    for (int group = 0; group < gain.length; group++) {
      gain[group] = random.normal(0, sd[group]);
    }
    double[] effect = simulator.cellEffect;
    for (int cell = 0; cell < effect.length; cell++) {
      int group = groupOfCell[cell];
      if (group != NONE) {
        effect[cell] = kept[group] * effect[cell] + gain[group];
      }
    }
  }

  @Override
  public double normals(Trial trial) {
    int count = 0;
    for (double each : sd) {
      count += each > 0 && Double.isFinite(each) ? 1 : 0;
    }
    return count;
  }
}
