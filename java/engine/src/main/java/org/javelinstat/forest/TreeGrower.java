package org.javelinstat.forest;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.replicate.RunControl;

/**
 * One thread's space for growing trees. Each column lists the choosing rows in ascending order, and
 * a node is the same range of every list. The filling rows go down the tree as it grows, so that a
 * branch that would be pruned is never grown.
 */
final class TreeGrower {
  /** A waiting node: its ranges of choosing and of filling rows, and its parent. */
  private static final int FRAME = 5;

  private final SortedColumns x;
  private final Response response;
  private final ForestOptions.Sampling sampling;
  private final CutSearch search;
  private final double[] candidateTable;
  private final int[] allRows;
  private final int[] sample;
  private final int[] filling;
  private final int[] memberOfRow;
  private final int[][] sorted;
  private final byte[] goesRight;
  private final int[] spare;
  private final int[] waiting;
  private final int[] columns;
  private final double[] cuts;
  private final int[] links;
  private final double[] means;
  private int[] candidates;
  private Draws draws;
  private int top;
  private int nodes;
  private int meansUsed;

  TreeGrower(SortedColumns x, Response response, ForestOptions options) {
    this.x = x;
    this.response = response;
    sampling = options.sampling();
    int rows = x.rows();
    int width = x.values.length;
    int choosing = sampling.choosingRows(rows);
    search = response.newSearch(options.splitting(), choosing);
    candidateTable = Draws.poissonTable(options.splitting().meanCandidates(width), width);
    allRows = Vectors.range(0, rows);
    sample = new int[choosing];
    filling = new int[sampling.treeRows(rows) - sampling.firstFillingRow(rows)];
    memberOfRow = new int[rows];
    sorted = new int[width][choosing + 1];
    goesRight = new byte[choosing];
    spare = new int[rows];
    waiting = new int[FRAME * (choosing + 1)];
    columns = new int[2 * choosing];
    cuts = new double[2 * choosing];
    links = new int[2 * choosing];
    means = new double[response.width() * choosing];
  }

  /** Grows a group of trees, which depend on the seed alone. */
  Tree[] growGroup(long seed, RunControl control) {
    draws = new Draws(seed);
    candidates = Vectors.range(0, sorted.length);
    int[] pool = allRows.clone();
    int shared = sampling.groupRows(pool.length);
    int own = sampling.treeRows(pool.length);
    draws.choose(pool, shared, pool.length);
    Tree[] group = new Tree[sampling.groupSize()];
    for (int t = 0; t < group.length; t++) {
      control.checkCancelled();
      if (t > 0) {
        draws.choose(pool, own, shared);
      }
      takeRows(pool);
      group[t] = grow(bits(pool, own));
    }
    return group;
  }

  private static int[] bits(int[] pool, int count) {
    int[] words = new int[(pool.length + 31) / 32];
    for (int i = 0; i < count; i++) {
      words[pool[i] >>> 5] |= 1 << pool[i];
    }
    return words;
  }

  private void takeRows(int[] pool) {
    System.arraycopy(pool, 0, sample, 0, sample.length);
    System.arraycopy(pool, sampling.firstFillingRow(pool.length), filling, 0, filling.length);
    if (search.isLargeEnough(sample.length)) {
      Arrays.fill(memberOfRow, -1);
      for (int member = 0; member < sample.length; member++) {
        memberOfRow[sample[member]] = member;
      }
      for (int j = 0; j < sorted.length; j++) {
        SortedColumns.renumber(x.order[j], memberOfRow, sorted[j]);
      }
      search.startTree(sample);
    }
  }

  private Tree grow(int[] drawn) {
    nodes = 0;
    meansUsed = 0;
    top = 0;
    push(0, sample.length, 0, filling.length, -1);
    while (top > 0) {
      top -= FRAME;
      if (waiting[top + 4] >= 0) {
        links[waiting[top + 4]] = nodes;
      }
      growNode(waiting[top], waiting[top + 1], waiting[top + 2], waiting[top + 3]);
    }
    return new Tree(
        Arrays.copyOf(columns, nodes),
        Arrays.copyOf(cuts, nodes),
        Arrays.copyOf(links, nodes),
        Arrays.copyOf(means, meansUsed),
        drawn);
  }

  private void growNode(int from, int to, int fillFrom, int fillTo) {
    int column = mayCut(to - from, fillTo - fillFrom) ? bestColumn(from, to) : -1;
    if (column < 0) {
      addLeaf(fillFrom, fillTo);
      return;
    }
    int middle = from + search.bestLeft();
    // Adding zero turns a negative zero into a positive one.
    double cut = x.values[column][sample[sorted[column][middle - 1]]] + 0.0;
    int fillMiddle = Tree.divide(filling, fillFrom, fillTo, x.values[column], cut, spare);
    if (mayCut(middle - from, fillMiddle - fillFrom) || mayCut(to - middle, fillTo - fillMiddle)) {
      divideLists(column, from, middle, to);
    }
    if (sampling.prune() && fillMiddle == fillFrom) {
      push(middle, to, fillFrom, fillTo, -1);
    } else if (sampling.prune() && fillMiddle == fillTo) {
      push(from, middle, fillFrom, fillTo, -1);
    } else {
      push(middle, to, fillMiddle, fillTo, nodes);
      push(from, middle, fillFrom, fillMiddle, -1);
      columns[nodes] = column;
      cuts[nodes++] = cut;
    }
  }

  /** Pruning would undo every cut above a single filling row. */
  private boolean mayCut(int choosingRows, int fillingRows) {
    return fillingRows > (sampling.prune() ? 1 : 0) && search.isLargeEnough(choosingRows);
  }

  /** Returns the column of the best cut among a random few, or -1 if there is no such cut. */
  private int bestColumn(int from, int to) {
    int best = -1;
    if (search.startNode(sorted[0], from, to)) {
      int count = draws.count(candidateTable);
      draws.choose(candidates, count, candidates.length);
      for (int k = 0; k < count; k++) {
        int column = candidates[k];
        if (search.improves(sorted[column], from, to, x.values[column])) {
          best = column;
        }
      }
    }
    return best;
  }

  private void divideLists(int column, int from, int middle, int to) {
    int[] members = sorted[column];
    for (int i = from; i < to; i++) {
      goesRight[members[i]] = (byte) ((middle - 1 - i) >>> 31);
    }
    for (int j = 0; j < sorted.length; j++) {
      if (j != column) {
        divideList(sorted[j], from, to, goesRight, spare);
      }
    }
  }

  /** Keeps the order on each side, and does not branch on the side. */
  private static void divideList(int[] members, int from, int to, byte[] sides, int[] spare) {
    int right = 0;
    for (int i = from; i < to; i++) {
      int member = members[i];
      members[i - right] = member;
      spare[right] = member;
      right += sides[member];
    }
    System.arraycopy(spare, 0, members, to - right, right);
  }

  private void addLeaf(int fillFrom, int fillTo) {
    columns[nodes] = fillFrom == fillTo ? Tree.EMPTY : Tree.LEAF;
    cuts[nodes] = 0;
    links[nodes++] = meansUsed;
    if (fillFrom < fillTo) {
      response.summarise(filling, fillFrom, fillTo, means, meansUsed);
      meansUsed += response.width();
    }
  }

  private void push(int from, int to, int fillFrom, int fillTo, int parent) {
    waiting[top] = from;
    waiting[top + 1] = to;
    waiting[top + 2] = fillFrom;
    waiting[top + 3] = fillTo;
    waiting[top + 4] = parent;
    top += FRAME;
  }
}
