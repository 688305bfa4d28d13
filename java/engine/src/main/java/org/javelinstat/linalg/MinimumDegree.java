package org.javelinstat.linalg;

import java.util.Arrays;

/**
 * Minimum-degree ordering with incomplete degree update (George and Liu 1989): a node waits under a
 * lower bound of its degree, which is made exact only when it comes first.
 */
final class MinimumDegree {
  /** Past this share of the columns left, a column costs less in the dense block than outside. */
  private static final double DENSE_SHARE = 0.2;

  private static final int NONE = -1;

  private final QuotientGraph graph;
  private final int[] bound;
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private int least;

  private final int[] order;
  private final int[] cliques;
  private int steps;
  private int columnsLeft;
  private double entries;

  MinimumDegree(QuotientGraph graph) {
    int nodes = graph.nodes();
    this.graph = graph;
    bound = new int[nodes];
    next = new int[nodes];
    previous = new int[nodes];
    order = new int[nodes];
    cliques = new int[nodes];
    for (int columns : graph.columnsLeftByGroup()) {
      columnsLeft += columns;
    }
    head = new int[columnsLeft + 1];
    Arrays.fill(head, NONE);
    for (int node = nodes - 1; node >= 0; node--) {
      enqueue(node, graph.plainDegree(node));
    }
  }

  /** Eliminates a run of nodes, whatever their degrees. */
  void takeFirst(int from, int to) {
    for (int node = from; node < to; node++) {
      remove(node);
      eliminate(node, graph.reach(node));
    }
  }

  /**
   * Orders the rest.
   *
   * @param room the order of dense block past which a forecast refuses the graph
   */
  Elimination run(double room) {
    int nextForecast = FillForecast.LEAST_DEGREE;
    while (steps < order.length) {
      int node = nodeOfLeastDegree();
      int degree = bound[node];
      if (degree > graph.plainDegree(node) && degree > DENSE_SHARE * columnsLeft) {
        break;
      }
      if (degree >= nextForecast && columnsLeft > room) {
        nextForecast = degree + degree / 4;
        double dense = new FillForecast(graph, node).denseBlock(room + 1);
        if (dense > 0) {
          throw FactorPattern.refusal(dense * dense);
        }
        graph.reach(node);
      }
      eliminate(node, degree);
    }
    int[][] below = new int[steps][];
    for (int step = 0; step < steps; step++) {
      below[step] = graph.members(cliques[step]);
    }
    for (int node = 0, placed = steps; node < order.length; node++) {
      if (!graph.isEliminated(node)) {
        order[placed++] = node;
      }
    }
    return new Elimination(graph.widths(), order, below);
  }

  /** The order of the dense block, after {@link #run}. */
  int denseColumns() {
    return columnsLeft;
  }

  /** Takes a node off the queue, with its bound exact and its neighbours the last reached. */
  private int nodeOfLeastDegree() {
    while (true) {
      Interrupts.check();
      while (head[least] == NONE) {
        least++;
      }
      int node = head[least];
      remove(node);
      int degree = graph.reach(node);
      if (degree <= bound[node]) {
        return node;
      }
      enqueue(node, degree);
    }
  }

  private void eliminate(int node, int degree) {
    int width = graph.width(node);
    entries += (double) degree * width;
    FactorPattern.checkSize(entries);
    int[] members = graph.reached();
    for (int i = 0; i < graph.reachedCount(); i++) {
      int member = members[i];
      remove(member);
      enqueue(member, Math.max(bound[member] - width, degree - graph.width(member)));
    }
    order[steps] = node;
    cliques[steps++] = graph.eliminate(node);
    columnsLeft -= width;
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
}
