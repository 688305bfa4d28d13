package org.javelinstat.mixed;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;

/**
 * The pairs of levels of two grouping factors that occur together: the non-zero blocks of their
 * cross-product.
 *
 * @param ofRow each row's cell
 * @param first each cell's level of the first factor
 * @param second each cell's level of the second factor
 */
record Cells(int[] ofRow, int[] first, int[] second) {
  private static final int UNSEEN = -1;

  /** The cells of a term with itself. */
  static Cells within(RandomTerm term) {
    int[] levels = Vectors.range(0, term.levels());
    return new Cells(term.level(), levels, levels);
  }

  /** The pairs of neighbouring times in a serial term, which share no row. */
  static Cells neighbours(RandomTerm term) {
    int length = Chains.length(term);
    int[] earlier = new int[term.levels() / length * (length - 1)];
    int[] later = new int[earlier.length];
    for (int link = 0; link < earlier.length; link++) {
      earlier[link] = link + link / (length - 1);
      later[link] = earlier[link] + 1;
    }
    return new Cells(new int[0], earlier, later);
  }

  /** The cells of a term with a factor of one level, as which the fixed effects count. */
  static Cells withBorder(RandomTerm term) {
    return new Cells(term.level(), Vectors.range(0, term.levels()), new int[term.levels()]);
  }

  /** The cells of two terms. */
  static Cells between(RandomTerm one, RandomTerm other) {
    int[] parents = parents(one, other);
    if (parents.length > 0) {
      return new Cells(one.level(), Vectors.range(0, one.levels()), parents);
    }
    parents = parents(other, one);
    if (parents.length > 0) {
      return new Cells(other.level(), parents, Vectors.range(0, other.levels()));
    }
    return crossed(one, other);
  }

  int count() {
    return first.length;
  }

  /** The outer level of each inner level if one is nested in the other, or else nothing. */
  private static int[] parents(RandomTerm inner, RandomTerm outer) {
    int[] parents = new int[inner.levels()];
    Arrays.fill(parents, UNSEEN);
    int[] child = inner.level();
    int[] parent = outer.level();
    for (int i = 0; i < child.length; i++) {
      if (parents[child[i]] == UNSEEN) {
        parents[child[i]] = parent[i];
      } else if (parents[child[i]] != parent[i]) {
        return new int[0];
      }
    }
    for (int level = 0; level < parents.length; level++) {
      parents[level] = Math.max(0, parents[level]);
    }
    return parents;
  }

  private static Cells crossed(RandomTerm one, RandomTerm other) {
    int rows = one.level().length;
    int[] ofRow = new int[rows];
    int[] first = new int[rows];
    int[] second = new int[rows];
    int[] latest = new int[other.levels()];
    Arrays.fill(latest, UNSEEN);
    int count = 0;
    for (int i : one.rowsByLevel()) {
      int level = other.level()[i];
      if (latest[level] == UNSEEN || first[latest[level]] != one.level()[i]) {
        first[count] = one.level()[i];
        second[count] = level;
        latest[level] = count++;
      }
      ofRow[i] = latest[level];
    }
    return new Cells(ofRow, Arrays.copyOf(first, count), Arrays.copyOf(second, count));
  }
}
