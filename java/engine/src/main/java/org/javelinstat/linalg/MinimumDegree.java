package org.javelinstat.linalg;

import java.util.Arrays;

/**
 * Minimum-degree ordering on the quotient graph, with incomplete degree update (George and Liu
 * 1989): a node waits under a lower bound of its degree, which is made exact only when it comes
 * first.
 */
final class MinimumDegree {
  /** Past this share of the columns left, a column costs less in the dense block than outside. */
  private static final double DENSE_SHARE = 0.2;

  /** The degree at which fill-in is first forecast, and again each time it grows by a quarter. */
  private static final int FIRST_FORECAST = 32;

  /** A node with this many times the least degree is a hub: it goes last, and spreads no fill. */
  private static final int HUB_RATIO = 16;

  /** Two steps reach this many times what one does in a random graph, but not in a lattice. */
  private static final int EXPANSION = 20;

  /** The share of the columns two steps away that is taken to end in the dense block. */
  private static final double FILLED_SHARE = 0.8;

  private static final int FORECAST_NODES = 4;

  private static final int NONE = -1;
  private static final int ELIMINATED = Integer.MAX_VALUE;

  private final int[] widths;
  private final int[] start;
  private final int[] neighbours;

  /** For an eliminated node, the clique that it left; null once a later clique contains it. */
  private final int[][] clique;

  private final int[][] cliquesOf;
  private final int[] cliqueCount;

  /** Each node's degree without fill-in. */
  private final int[] plainDegree;

  private final int[] bound;
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private int least;

  /** The last visit that met each node, or {@link #ELIMINATED}. */
  private final int[] seen;

  private int visit;
  private final int[] reached;
  private int reachedCount;

  MinimumDegree(int[] widths, int[] start, int[] neighbours) {
    int nodes = widths.length;
    this.widths = widths;
    this.start = start;
    this.neighbours = neighbours;

    clique = new int[nodes][];
    cliquesOf = new int[nodes][];
    cliqueCount = new int[nodes];
    plainDegree = new int[nodes];
    bound = new int[nodes];
    next = new int[nodes];
    previous = new int[nodes];
    seen = new int[nodes];
    reached = new int[nodes];
    int columns = 0;
    for (int width : widths) {
      columns += width;
    }
    head = new int[columns + 1];
    Arrays.fill(head, NONE);
    for (int node = nodes - 1; node >= 0; node--) {
      for (int e = start[node]; e < start[node + 1]; e++) {
        plainDegree[node] += widths[neighbours[e]];
      }
      enqueue(node, plainDegree[node]);
    }
  }

  Elimination run() {
    int[] order = new int[widths.length];
    int[][] below = new int[widths.length][];
    int columnsLeft = head.length - 1;
    int steps = 0;
    double entries = 0;
    int nextForecast = FIRST_FORECAST;
    while (steps < order.length) {
      Interrupts.check();
      int node = dequeueLeast();
      int degree = reach(node);
      if (degree > bound[node]) {
        enqueue(node, degree);
        continue;
      }
      if (degree > plainDegree[node] && degree > DENSE_SHARE * columnsLeft) {
        break;
      }
      entries += (double) degree * widths[node];
      FactorPattern.checkSize(entries);
      if (degree >= nextForecast
          && degree > plainDegree[node]
          && !FactorPattern.fits(entries + (double) columnsLeft * columnsLeft)) {
        nextForecast = degree + degree / 4;
        double dense = forecastDenseBlock(node, degree);
        FactorPattern.checkSize(entries + dense * dense);
        reach(node);
      }
      order[steps] = node;
      below[steps++] = eliminate(node, degree);
      columnsLeft -= widths[node];
    }
    int placed = steps;
    for (int node = 0; node < order.length; node++) {
      if (seen[node] != ELIMINATED) {
        order[placed++] = node;
      }
    }
    return new Elimination(widths, order, Arrays.copyOf(below, steps));
  }

  /**
   * A low estimate of the dense block's order, or 0 if there is no sign of one. Where even the node
   * of least degree and its neighbours have neighbourhoods that hardly overlap, no small set of
   * nodes separates the graph, and what lies two steps away fills in. Finishing the order to learn
   * that would take minutes.
   */
  private double forecastDenseBlock(int node, int degree) {
    long hub = (long) HUB_RATIO * degree;
    int[] members = Arrays.copyOf(reached, reachedCount);
    int columns = columnsTwoStepsAway(node, hub);
    int tried = 0;
    for (int i = 0; i < members.length && tried < FORECAST_NODES; i++) {
      if (columns < (long) EXPANSION * degree) {
        return 0;
      }
      if (reach(members[i]) <= hub) {
        columns = Math.min(columns, columnsTwoStepsAway(members[i], hub));
        tried++;
      }
    }
    return columns < (long) EXPANSION * degree ? 0 : FILLED_SHARE * columns;
  }

  /** Counts only the paths through nodes whose degree is at most {@code hub}. */
  private int columnsTwoStepsAway(int node, long hub) {
    reach(node);
    int[] members = Arrays.copyOf(reached, reachedCount);
    boolean[] counted = new boolean[widths.length];
    counted[node] = true;
    for (int member : members) {
      counted[member] = true;
    }
    int columns = 0;
    for (int member : members) {
      if (plainDegree[member] > hub || reach(member) > hub) {
        continue;
      }
      for (int i = 0; i < reachedCount; i++) {
        columns += counted[reached[i]] ? 0 : widths[reached[i]];
        counted[reached[i]] = true;
      }
    }
    return columns;
  }

  /** Collects the node's neighbours in the filled graph, and returns their columns. */
  private int reach(int node) {
    seen[node] = ++visit;
    reachedCount = 0;
    int degree = visitAll(neighbours, start[node], start[node + 1]);
    int live = 0;
    for (int i = 0; i < cliqueCount[node]; i++) {
      int owner = cliquesOf[node][i];
      if (clique[owner] != null) {
        cliquesOf[node][live++] = owner;
        degree += visitAll(clique[owner], 0, clique[owner].length);
      }
    }
    cliqueCount[node] = live;
    return degree;
  }

  private int visitAll(int[] nodes, int from, int to) {
    int columns = 0;
    for (int i = from; i < to; i++) {
      int node = nodes[i];
      if (seen[node] < visit) {
        seen[node] = visit;
        reached[reachedCount++] = node;
        columns += widths[node];
      }
    }
    return columns;
  }

  private int[] eliminate(int node, int degree) {
    seen[node] = ELIMINATED;
    for (int i = 0; i < cliqueCount[node]; i++) {
      clique[cliquesOf[node][i]] = null;
    }
    for (int e = start[node]; e < start[node + 1]; e++) {
      plainDegree[neighbours[e]] -= widths[node];
    }
    int[] members = Arrays.copyOf(reached, reachedCount);
    clique[node] = members;
    for (int member : members) {
      if (members.length > 1) {
        join(member, node);
      }
      remove(member);
      enqueue(member, Math.max(bound[member] - widths[node], degree - widths[member]));
    }
    return members;
  }

  private void join(int member, int owner) {
    int count = cliqueCount[member]++;
    if (cliquesOf[member] == null) {
      cliquesOf[member] = new int[4];
    } else if (count == cliquesOf[member].length) {
      cliquesOf[member] = Arrays.copyOf(cliquesOf[member], 2 * count);
    }
    cliquesOf[member][count] = owner;
  }

  private void enqueue(int node, int degree) {
    bound[node] = degree;
    previous[node] = NONE;
    next[node] = head[degree];
    if (next[node] != NONE) {
      previous[next[node]] = node;
    }
    head[degree] = node;
    least = Math.min(least, degree);
  }

  private void remove(int node) {
    if (previous[node] == NONE) {
      head[bound[node]] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
    if (next[node] != NONE) {
      previous[next[node]] = previous[node];
    }
  }

  private int dequeueLeast() {
    while (head[least] == NONE) {
      least++;
    }
    int node = head[least];
    remove(node);
    return node;
  }
}
