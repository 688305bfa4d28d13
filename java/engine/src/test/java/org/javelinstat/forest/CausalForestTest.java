package org.javelinstat.forest;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.javelinstat.forest.CausalForest.Variable;
import org.javelinstat.forest.ForestOptions.Sampling;
import org.javelinstat.forest.ForestOptions.Splitting;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.replicate.RunControl;
import org.junit.jupiter.api.Test;

class CausalForestTest {
  private static final int ROWS = 1000;
  private static final RunControl ONE = RunControl.defaults().withThreads(1);
  private static final ForestOptions USUAL = ForestOptions.ofTrees(100);

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[][] x = {normals(ROWS), normals(ROWS), normals(ROWS)};
  private final double[] w = random.ints(ROWS, 0, 2).asDoubleStream().toArray();
  private final double[] y =
      IntStream.range(0, ROWS)
          .mapToDouble(i -> w[i] * Math.signum(x[0][i]) + random.nextGaussian())
          .toArray();

  private double[] normals(int count) {
    return IntStream.range(0, count).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  private CausalForest grow(ForestOptions options, long seed, RunControl control) {
    OptionalDouble unknown = OptionalDouble.empty();
    Variable outcome = new Variable(y, unknown);
    return CausalForest.grow(
        SortedColumns.of(x), outcome, new Variable(w, unknown), options, seed, control);
  }

  @Test
  void aStepInTheEffectIsFoundOutOfBag() {
    double[] effects = grow(USUAL, 1, ONE).outOfBagEffects(ONE);
    double squares = 0;
    for (int i = 0; i < ROWS; i++) {
      squares += Math.pow(effects[i] - Math.signum(x[0][i]), 2);
    }
    // grf's error is about 0.22, and a constant's is 1.
    assertTrue(Math.sqrt(squares / ROWS) < 0.35);
  }

  @Test
  void theSeedMattersAndTheThreadsDoNot() {
    double[][] many = {normals(20_000), normals(20_000), normals(20_000)};
    RunControl three = ONE.withThreads(3);
    double[] effects = grow(USUAL, 1, ONE).effects(many, ONE);
    assertArrayEquals(effects, grow(USUAL, 1, three).effects(many, three));
    assertNotEquals(effects[0], grow(USUAL, 2, ONE).effects(many, ONE)[0]);
  }

  @Test
  void blocksOfRowsReachTheLeavesThatSingleRowsDo() {
    Sampling unpruned = new Sampling(0.3, 3, true, 0.8, false);
    CausalForest forest = grow(new ForestOptions(20, unpruned, Splitting.DEFAULTS), 3, ONE);
    assertEquals(21, forest.trees().size());
    double[] all = forest.effects(x, ONE);
    double[] outOfBag = forest.outOfBagEffects(ONE);
    for (int i = 0; i < ROWS; i++) {
      int row = i;
      List<Tree> unseen =
          forest.trees().stream().filter(t -> (t.drawn()[row / 32] & (1 << row)) == 0).toList();
      assertEquals(walk(forest.trees(), row), all[row], 1e-9);
      assertEquals(walk(unseen, row), outOfBag[row], 1e-9);
    }
  }

  private double walk(List<Tree> trees, int row) {
    double[] sums = new double[4];
    int votes = 0;
    for (Tree tree : trees) {
      int node = 0;
      while (tree.columns()[node] >= 0) {
        node = x[tree.columns()[node]][row] <= tree.cuts()[node] ? node + 1 : tree.links()[node];
      }
      if (tree.columns()[node] == Tree.LEAF) {
        votes++;
        for (int k = 0; k < 4; k++) {
          sums[k] += tree.means()[tree.links()[node] + k];
        }
      }
    }
    double variance = votes * sums[3] - sums[1] * sums[1];
    return variance > 1e-12 ? (votes * sums[2] - sums[0] * sums[1]) / variance : Double.NaN;
  }

  @Test
  void theFirstCutIsTheBestAdmissibleOneAmongTiedValues() {
    for (int trial = 0; trial < 40; trial++) {
      double[] column = Arrays.stream(normals(ROWS)).map(v -> Math.rint(8 * v)).toArray();
      Splitting rule = new Splitting(0, 1 + 3 * trial, 0.1, trial % 3 * 40, trial % 2 == 0);
      ForestOptions options = new ForestOptions(1, new Sampling(1, 1, false, 0.5, true), rule);
      SortedColumns sorted = SortedColumns.of(new double[][] {column});
      Tree tree = new Growth(sorted, new EffectResponse(y, w), options, ONE).trees(random).get(0);
      double cut = tree.columns()[0] < 0 ? Double.NaN : tree.cuts()[0];
      assertEquals(bestCut(column, rule), cut, 0, "trial " + trial);
    }
  }

  /** Scores every cut from the definition. */
  private double bestCut(double[] column, Splitting rule) {
    double[] cy = deviations(y);
    double[] cw = deviations(w);
    double slope = IntStream.range(0, ROWS).mapToDouble(i -> cy[i] * cw[i]).sum() / spread(w);
    double best = 0;
    double found = Double.NaN;
    for (double cut : Arrays.stream(column).distinct().toArray()) {
      double score = 0;
      for (boolean left : new boolean[] {true, false}) {
        int[] rows = IntStream.range(0, ROWS).filter(i -> (column[i] <= cut) == left).toArray();
        long below = Arrays.stream(rows).filter(i -> cw[i] < 0).count();
        double size = rule.stabilize() ? spread(Vectors.gather(w, rows)) : rows.length;
        boolean admissible =
            rule.stabilize()
                ? Math.min(below, rows.length - below) >= rule.nodeSize()
                    && size >= rule.alpha() * spread(w)
                : size >= rule.alpha() * ROWS;
        double sum = Arrays.stream(rows).mapToDouble(i -> cw[i] * (cy[i] - slope * cw[i])).sum();
        score += admissible ? sum * sum / rows.length - rule.imbalancePenalty() / size : Double.NaN;
      }
      if (score > best) {
        best = score;
        found = cut;
      }
    }
    return found;
  }

  private static double[] deviations(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(v -> v - mean).toArray();
  }

  private static double spread(double[] values) {
    return Arrays.stream(deviations(values)).map(v -> v * v).sum();
  }

  @Test
  void oneArmLeavesTheEffectUndefined() {
    Arrays.fill(w, 1);
    assertTrue(Arrays.stream(grow(USUAL, 1, ONE).effects(x, ONE)).allMatch(Double::isNaN));
  }

  @Test
  void samplesThatLeaveNoRowToFillOrToCentreAreRefused() {
    for (double fraction : new double[] {0.001, 1}) {
      Sampling sampling = new Sampling(fraction, 1, true, 0.5, true);
      ForestOptions options = new ForestOptions(1, sampling, Splitting.DEFAULTS);
      Exception error = assertThrows(IllegalArgumentException.class, () -> grow(options, 1, ONE));
      assertTrue(error.getMessage().contains("sample.fraction"));
    }
  }
}
