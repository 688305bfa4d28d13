package org.javelinstat.linalg;

import java.util.Arrays;

/**
 * A low estimate of the order of the dense block that an elimination will end in, since finishing
 * the order to learn that it cannot fit would take minutes. Where each step out from even the node
 * of least degree reaches many times what the last did, no small set of nodes separates the graph,
 * and much of what they reach fills in. Lattices and trees do not grow so from their edges.
 */
final class FillForecast {
  /** Below this least degree, too much of the graph may yet be eliminated cheaply. */
  static final int LEAST_DEGREE = 8;

  /** It is late when the least degree is this large, ... */
  private static final int LATE_DEGREE = 32;

  /** ... and this many times what it is without fill-in. What is left is then mostly the block. */
  private static final int LATE_FILL = 4;

  /** The growth asked of each step, early and late. */
  private static final int EARLY_GROWTH = 3;

  private static final int LATE_GROWTH = 20;

  /**
   * The share of the columns reached that is taken to fill in. Early on, those of the largest group
   * do not count, because it could be eliminated first.
   */
  private static final double EARLY_SHARE = 0.6;

  private static final double LATE_SHARE = 0.75;

  /**
   * More nodes than this share that lead nowhere new show clusters joined by a few of their
   * members, and only those few fill in.
   */
  private static final double BARREN_SHARE = 0.2;

  private static final int BARREN_BY_CHANCE = 4;

  /** A node with this many times the least degree is a hub: it goes last, and spreads no fill. */
  private static final int HUB_RATIO = 16;

  /** The count stops this far past what refuses the model. */
  private static final double MARGIN = 1.05;

  /** The estimate is the least of those from the node and so many of its neighbours. */
  private static final int NEIGHBOURS = 3;

  private final QuotientGraph graph;
  private final int node;
  private final int[] members;
  private final boolean late;
  private final long hub;
  private final int[] columnsOfGroup;

  /** The forecast from the node of least degree. */
  FillForecast(QuotientGraph graph, int node) {
    this.graph = graph;
    this.node = node;
    int degree = graph.reach(node);
    members = Arrays.copyOf(graph.reached(), graph.reachedCount());
    late = degree >= LATE_DEGREE && degree >= (long) LATE_FILL * graph.plainDegree(node);
    hub = (long) HUB_RATIO * degree;
    columnsOfGroup = graph.columnsLeftByGroup();
  }

  /** The estimate, or 0 if it falls short of {@code enough}. */
  double denseBlock(double enough) {
    if (estimate() < enough) {
      return 0;
    }
    double least = spreadFrom(node, MARGIN * enough);
    for (int i = 0, tried = 0; i < members.length && tried < NEIGHBOURS && least >= enough; i++) {
      if (spreads(members[i])) {
        least = Math.min(least, spreadFrom(members[i], MARGIN * enough));
        tried++;
      }
    }
    return least < enough ? 0 : least;
  }

  private double estimate() {
    int all = 0;
    int largest = 0;
    for (int columns : columnsOfGroup) {
      all += columns;
      largest = Math.max(largest, columns);
    }
    return late ? LATE_SHARE * all : EARLY_SHARE * (all - largest);
  }

  /** Searches breadth first while the steps keep growing, and no further than a limit. */
  private double spreadFrom(int origin, double limit) {
    Arrays.fill(columnsOfGroup, 0);
    boolean[] counted = new boolean[graph.nodes()];
    int[] queue = new int[counted.length];
    int queued = 0;
    int barren = 0;
    counted[origin] = true;
    queue[queued++] = origin;
    for (int at = 0, stepStart = 0, stepEnd = 1; at < queued && estimate() < limit; at++) {
      if (at == stepEnd) {
        if (queued - stepEnd < (long) (late ? LATE_GROWTH : EARLY_GROWTH) * (stepEnd - stepStart)) {
          break;
        }
        stepStart = stepEnd;
        stepEnd = queued;
      }
      if (spreads(queue[at])) {
        int before = queued;
        queued = queueReached(counted, queue, queued);
        if (queued == before && ++barren > BARREN_SHARE * at + BARREN_BY_CHANCE) {
          break;
        }
      }
    }
    return estimate();
  }

  private int queueReached(boolean[] counted, int[] queue, int queued) {
    int end = queued;
    int[] reached = graph.reached();
    for (int i = 0; i < graph.reachedCount(); i++) {
      if (!counted[reached[i]]) {
        counted[reached[i]] = true;
        queue[end++] = reached[i];
        columnsOfGroup[graph.groupOf(reached[i])] += graph.width(reached[i]);
      }
    }
    return end;
  }

  /** Whether a node is no hub. If so, its neighbours are the last reached. */
  private boolean spreads(int from) {
    return graph.plainDegree(from) <= hub && graph.reach(from) <= hub;
  }
}
