package org.javelinstat.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.Elimination;
import org.javelinstat.linalg.FactorPattern;

/**
 * Which random effects meet in the data, and the place of each in a vector ordered to keep the
 * Cholesky factor sparse. It depends on the grouping factors alone, and is immutable.
 */
public final class EffectLayout {
  /** The cells shared by two terms, of which the first does not come after the second. */
  record Pair(int first, int second, Cells cells) {}

  private final List<Pair> pairs = new ArrayList<>();
  private final Elimination elimination;
  private final int[][] places;
  private final int size;
  private final Chains chains;

  /** The layout of these terms' effects. */
  public EffectLayout(List<RandomTerm> terms) {
    int[] firstNode = new int[terms.size() + 1];
    for (int t = 0; t < terms.size(); t++) {
      firstNode[t + 1] = firstNode[t] + terms.get(t).levels();
      pairs.add(new Pair(t, t, Cells.within(terms.get(t))));
      for (int s = 0; s < t; s++) {
        pairs.add(new Pair(s, t, Cells.between(terms.get(s), terms.get(t))));
      }
    }
    int[] widths = new int[firstNode[terms.size()]];
    for (int t = 0; t < terms.size(); t++) {
      Arrays.fill(widths, firstNode[t], firstNode[t + 1], terms.get(t).width());
    }
    List<Pair> edges = new ArrayList<>(pairs);
    for (int t = 0; t < terms.size(); t++) {
      edges.add(new Pair(t, t, Cells.neighbours(terms.get(t))));
    }
    elimination = order(edges, widths, firstNode);
    int[] firstColumns = elimination.firstColumns();
    size = firstColumns[widths.length];
    places = new int[terms.size()][];
    for (int t = 0; t < terms.size(); t++) {
      places[t] = Arrays.copyOfRange(firstColumns, firstNode[t], firstNode[t + 1]);
    }
    chains = new Chains(terms, places);
  }

  /** Orders the graph with a node for each level and an edge for each cell. */
  private static Elimination order(List<Pair> pairs, int[] widths, int[] firstNode) {
    int[] start = new int[widths.length + 1];
    for (Pair pair : pairs) {
      for (int c = 0; c < pair.cells().count(); c++) {
        int one = firstNode[pair.first()] + pair.cells().first()[c];
        int other = firstNode[pair.second()] + pair.cells().second()[c];
        if (one != other) {
          start[one + 1]++;
          start[other + 1]++;
        }
      }
    }
    for (int node = 0; node < widths.length; node++) {
      start[node + 1] += start[node];
    }
    int[] free = start.clone();
    int[] neighbours = new int[start[widths.length]];
    for (Pair pair : pairs) {
      for (int c = 0; c < pair.cells().count(); c++) {
        int one = firstNode[pair.first()] + pair.cells().first()[c];
        int other = firstNode[pair.second()] + pair.cells().second()[c];
        if (one != other) {
          neighbours[free[one]++] = other;
          neighbours[free[other]++] = one;
        }
      }
    }
    return Elimination.of(widths, firstNode, start, neighbours);
  }

  /** The number of random effects. */
  public int size() {
    return size;
  }

  /** For each level of a term, the place of its first effect; the others follow it. */
  public int[] places(int term) {
    return places[term];
  }

  Chains chains() {
    return chains;
  }

  List<Pair> pairs() {
    return pairs;
  }

  FactorPattern pattern(int border) {
    return new FactorPattern(elimination, border);
  }
}
