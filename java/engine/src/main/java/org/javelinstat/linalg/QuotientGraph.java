package org.javelinstat.linalg;

import java.util.Arrays;

/**
 * A graph under elimination. The neighbours of an eliminated node form a clique, which is stored as
 * a list and not as edges (George and Liu 1989). The lists share a few flat arrays, since a large
 * graph otherwise spends its time on cache misses and garbage.
 */
final class QuotientGraph {
  private static final int ELIMINATED = Integer.MAX_VALUE;

  private final int[] widths;
  private final int[] groups;
  private final int[] columnsLeft;
  private final int[] start;
  private final int[] neighbours;

  /** Each clique's size and then its members. The size is negated once a later one contains it. */
  private int[] cliques;

  private int used;

  /** For each node, from {@link #firstClique} on, where the cliques that hold it start. */
  private final int[] cliquesOf;

  private final int[] cliqueCount;
  private final int[] plainDegree;

  /** The last visit that met each node, or {@link #ELIMINATED}. */
  private final int[] seen;

  private int visit;
  private final int[] reached;
  private int reachedCount;

  /** See {@link Elimination#of} for the arguments. */
  QuotientGraph(int[] widths, int[] groups, int[] start, int[] neighbours) {
    int nodes = widths.length;
    this.groups = groups;
    columnsLeft = new int[groups.length - 1];
    this.widths = widths;
    this.start = start;
    this.neighbours = neighbours;
    cliques = new int[nodes + neighbours.length / 2];
    cliquesOf = new int[firstClique(nodes)];
    cliqueCount = new int[nodes];
    plainDegree = new int[nodes];
    seen = new int[nodes];
    reached = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      plainDegree[node] = reach(node);
      columnsLeft[groupOf(node)] += widths[node];
    }
  }

  int nodes() {
    return widths.length;
  }

  int[] widths() {
    return widths;
  }

  int width(int node) {
    return widths[node];
  }

  int groupOf(int node) {
    int group = 0;
    while (node >= groups[group + 1]) {
      group++;
    }
    return group;
  }

  /** A new array of each group's columns that are not yet eliminated. */
  int[] columnsLeftByGroup() {
    return columnsLeft.clone();
  }

  /** A node is in no more cliques than it had neighbours; the spare room makes clearing rare. */
  private int firstClique(int node) {
    return start[node] + start[node] / 4 + node;
  }

  /** The columns of a node's neighbours that are left, without fill-in. */
  int plainDegree(int node) {
    return plainDegree[node];
  }

  boolean isEliminated(int node) {
    return seen[node] == ELIMINATED;
  }

  /** The nodes that the last {@link #reach} met, in the first {@link #reachedCount} places. */
  int[] reached() {
    return reached;
  }

  int reachedCount() {
    return reachedCount;
  }

  /** Collects the node's neighbours in the filled graph, and returns their columns. */
  int reach(int node) {
    seen[node] = ++visit;
    reachedCount = 0;
    int degree = visitAll(neighbours, start[node], start[node + 1]);
    dropAbsorbed(node);
    for (int i = firstClique(node), end = i + cliqueCount[node]; i < end; i++) {
      int first = cliquesOf[i] + 1;
      degree += visitAll(cliques, first, first + cliques[first - 1]);
    }
    return degree;
  }

  private int visitAll(int[] nodes, int from, int to) {
    int columns = 0;
    int count = reachedCount;
    for (int i = from; i < to; i++) {
      int node = nodes[i];
      int last = seen[node];
      // Without a branch, which would be a toss-up.
      int fresh = (last - visit) >>> (Integer.SIZE - 1);
      seen[node] = last + fresh * (visit - last);
      reached[count] = node;
      count += fresh;
      columns += fresh * widths[node];
    }
    reachedCount = count;
    return columns;
  }

  private void dropAbsorbed(int node) {
    int first = firstClique(node);
    int live = first;
    for (int i = first; i < first + cliqueCount[node]; i++) {
      cliquesOf[live] = cliquesOf[i];
      live += 1 + (cliques[cliquesOf[i]] >> (Integer.SIZE - 1));
    }
    cliqueCount[node] = live - first;
  }

  /** Eliminates the node of the last {@link #reach}, and returns the clique that it leaves. */
  int eliminate(int node) {
    seen[node] = ELIMINATED;
    columnsLeft[groupOf(node)] -= widths[node];
    for (int i = firstClique(node), end = i + cliqueCount[node]; i < end; i++) {
      cliques[cliquesOf[i]] *= -1;
    }
    for (int e = start[node]; e < start[node + 1]; e++) {
      plainDegree[neighbours[e]] -= widths[node];
    }
    int clique = store();
    for (int i = 0; i < reachedCount && reachedCount > 1; i++) {
      int member = reached[i];
      if (firstClique(member) + cliqueCount[member] == firstClique(member + 1)) {
        dropAbsorbed(member);
      }
      cliquesOf[firstClique(member) + cliqueCount[member]++] = clique;
    }
    return clique;
  }

  private int store() {
    int clique = used;
    used += 1 + reachedCount;
    if (used > cliques.length) {
      cliques = Arrays.copyOf(cliques, (int) Math.min(2L * used, TooLargeException.LONGEST_ARRAY));
    }
    cliques[clique] = reachedCount;
    System.arraycopy(reached, 0, cliques, clique + 1, reachedCount);
    return clique;
  }

  /** The members that a clique had when it was made. */
  int[] members(int clique) {
    return Arrays.copyOfRange(cliques, clique + 1, clique + 1 + Math.abs(cliques[clique]));
  }
}
