package org.javelinstat.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class MinimumDegreeTest {
  private final Random random = new Random(1);

  /** The graph of two grouping factors, with an edge for each pair of levels that share a row. */
  private record Crossing(int first, List<Set<Integer>> neighbours) {
    Elimination order(double room) {
      int[] widths = new int[neighbours.size()];
      Arrays.fill(widths, 1);
      int[] start = new int[widths.length + 1];
      for (int node = 0; node < widths.length; node++) {
        start[node + 1] = start[node] + neighbours.get(node).size();
      }
      int[] flat = neighbours.stream().flatMap(Set::stream).mapToInt(Integer::intValue).toArray();
      int[] groups = {0, first, widths.length};
      return Elimination.of(widths, groups, start, flat, room);
    }

    int denseOrder() {
      return neighbours.size() - order(Double.POSITIVE_INFINITY).below().length;
    }
  }

  private Crossing crossing(int first, int second, int rows, IntUnaryOperator partner) {
    List<Set<Integer>> neighbours = new ArrayList<>();
    for (int node = 0; node < first + second; node++) {
      neighbours.add(new TreeSet<>());
    }
    for (int row = 0; row < rows; row++) {
      int one = random.nextInt(first);
      int other = first + Math.floorMod(partner.applyAsInt(one), second);
      neighbours.get(one).add(other);
      neighbours.get(other).add(one);
    }
    return new Crossing(first, neighbours);
  }

  private Crossing atRandom(int first, int second, int rows) {
    return crossing(first, second, rows, one -> random.nextInt(second));
  }

  @Test
  void eachColumnHasThePatternThatEliminationByHandGives() {
    for (int rows = 40; rows < 400; rows += 20) {
      Crossing graph = atRandom(60, 40, rows);
      Elimination elimination = graph.order(Double.POSITIVE_INFINITY);
      for (int step = 0; step < elimination.below().length; step++) {
        int node = elimination.order()[step];
        Set<Integer> clique = graph.neighbours().get(node);
        assertThat(Arrays.stream(elimination.below()[step]).boxed().toList())
            .containsExactlyInAnyOrderElementsOf(clique);
        for (int member : clique) {
          graph.neighbours().get(member).addAll(clique);
          graph.neighbours().get(member).removeAll(List.of(node, member));
        }
      }
    }
  }

  @Test
  void theDenseBlockIsNoLargerThanTheSmallerFactor() {
    assertThat(atRandom(300, 280, 6000).denseOrder()).isLessThanOrEqualTo(280);
  }

  @Test
  void factorsCrossedAtRandomAreRefusedByTheForecast() {
    for (int rows : new int[] {12_000, 30_000, 100_000}) {
      Crossing graph = atRandom(3000, 3000, rows);
      int dense = graph.denseOrder();
      assertThatThrownBy(() -> graph.order(dense / 3.0)).isInstanceOf(TooLargeException.class);
    }
  }

  @Test
  void aGraphWhoseDenseBlockFitsWithATenthToSpareIsNotRefused() {
    List<Crossing> graphs = new ArrayList<>();
    for (int rows : new int[] {7000, 12_000, 25_000, 60_000}) {
      graphs.add(atRandom(2000, 2000, rows));
      graphs.add(atRandom(4000, 600, rows));
      // Ratings of items whose popularity has a long tail.
      graphs.add(crossing(2000, 3000, rows, one -> (int) Math.pow(3000, random.nextDouble())));
      // Neighbouring sites, and then schools between which a few pupils move.
      graphs.add(crossing(2000, 2000, rows, one -> one + random.nextInt(60)));
      for (double movers : new double[] {0.01, 0.1, 0.4}) {
        graphs.add(
            crossing(
                2000,
                2000,
                rows,
                one ->
                    random.nextDouble() < movers
                        ? random.nextInt(2000)
                        : one / 40 * 40 + random.nextInt(40)));
      }
    }
    for (Crossing graph : graphs) {
      int dense = graph.denseOrder();
      // Real blocks that do not fit are so large that a few steps cannot span them by chance.
      assertThat(graph.order(Math.max(1.1 * dense, 400)).below().length)
          .isEqualTo(graph.neighbours().size() - dense);
    }
  }
}
