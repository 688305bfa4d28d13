package org.javelinstat.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.javelinstat.family.Link;
import org.javelinstat.random.RRandom;
import org.javelinstat.trial.design.SteppedWedge;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  private static final List<Outcome> OUTCOMES =
      List.of(
          new Outcome.Normal(2),
          new Outcome.LogNormal(new Outcome.Normal(0.5)),
          new Outcome.Binary(Link.LOGIT),
          new Outcome.Count(Link.LOG),
          new Outcome.NegativeBinomial(2));

  private static double[] oneCell(Outcome outcome, double centre, int size) {
    Cells cells = new Cells(new int[1], new int[1], new int[1], new int[] {size});
    Trial trial =
        Trial.of(
            cells, List.of(new Condition(outcome, centre, 0)), List.of(new Responses(new int[1])));
    return new Simulator(trial).nextRows(RRandom.seeded(42));
  }

  @Test
  void negativeBinomialCountsAreThoseOfR() {
    // set.seed(42); rnbinom(3, size = 1, mu = 20)
    assertThat(oneCell(new Outcome.NegativeBinomial(1), 20, 3)).containsExactly(35, 7, 7);
  }

  @Test
  void drawingTotalsGivesTheSameMeansAndLeavesTheSameStream() {
    SteppedWedge design = new SteppedWedge(new int[] {1, 2}, new int[] {1, 2500, 7});
    for (Outcome outcome : OUTCOMES) {
      Trial trial = design.trial(new Condition(outcome, 0.3, 1), new Condition(outcome, 0.6, 2));
      RRandom first = RRandom.seeded(1);
      RRandom second = RRandom.seeded(1);
      assertThat(new Simulator(trial, Detail.MEANS).next(first, false).means())
          .containsExactly(new Simulator(trial).next(second, true).means());
      assertThat(first.uniform()).isEqualTo(second.uniform());
    }
  }

  @Test
  void theTableOfCountsHoldsEveryRowHoweverLarge() {
    Outcome outcome = new Outcome.NegativeBinomial(0.5);
    Trial trial =
        new SteppedWedge(new int[] {1, 2}, new int[] {40, 40, 40})
            .trial(new Condition(outcome, 3, 1), new Condition(outcome, 1e12, 1));
    Simulator tallying = new Simulator(trial, Detail.FREQUENCIES);
    for (int seed = 1; seed <= 2; seed++) {
      Frequencies table = tallying.next(RRandom.seeded(seed), false).frequencies();
      double[] rows = new Simulator(trial).nextRows(RRandom.seeded(seed));
      assertThat(table.values()).containsExactly(Arrays.stream(rows).sorted().distinct().toArray());
      for (int i = 0; i < table.values().length; i++) {
        double value = table.values()[i];
        assertThat(table.times()[i])
            .isEqualTo((double) Arrays.stream(rows).filter(y -> y == value).count());
      }
    }
  }

  @Test
  void summariesAddedUpWhileDrawingAreThoseOfTheRows() {
    SteppedWedge design = new SteppedWedge(new int[] {1, 2}, new int[] {1, 2500, 7});
    for (Outcome outcome : OUTCOMES) {
      Trial trial = design.trial(new Condition(outcome, 0.3, 1), new Condition(outcome, 0.6, 2));
      TrialData summed = new Simulator(trial).next(RRandom.seeded(1), false);
      double[] rows = new Simulator(trial).nextRows(RRandom.seeded(1));
      int[] starts = trial.cells().rowStarts();
      assertThat(summed.rows()).isEmpty();
      for (int cell = 0; cell < trial.cells().count(); cell++) {
        double[] values = Arrays.copyOfRange(rows, starts[cell], starts[cell + 1]);
        assertThat(summed.means()[cell]).isCloseTo(StatUtils.mean(values), withinPercentage(1e-8));
        assertThat(summed.squares()[cell])
            .isCloseTo(StatUtils.variance(values) * (values.length - 1), withinPercentage(1e-8));
      }
    }
  }

  @Test
  void aHugeMeanCostsTheSumOfSquaresNoAccuracy() {
    SteppedWedge design = new SteppedWedge(new int[] {1, 1}, new int[] {20, 20});
    double[] squares = new double[2];
    for (int i = 0; i < 2; i++) {
      Condition condition = new Condition(new Outcome.Normal(1), i * 1e9, 0);
      Simulator simulator = new Simulator(design.trial(condition, condition));
      squares[i] = simulator.next(RRandom.seeded(2), false).withinSumOfSquares();
    }
    assertThat(squares[1]).isCloseTo(squares[0], withinPercentage(1e-4));
  }

  @Test
  void aCarriedEffectReachesItsNewVarianceAndStaysWithItsCluster() {
    int clusters = 20_000;
    int[] sizes = new int[clusters];
    Arrays.fill(sizes, 1);
    SteppedWedge design = new SteppedWedge(new int[] {clusters / 2, clusters / 2}, sizes);
    Outcome exact = new Outcome.Normal(0);
    for (double variance : new double[] {1, 9}) {
      Trial trial = design.trial(new Condition(exact, 0, 4), new Condition(exact, 0, variance));
      double[] rows = new Simulator(trial).nextRows(RRandom.seeded(3));
      double[] before = Arrays.copyOf(rows, clusters);
      double[] after = Arrays.copyOfRange(rows, 2 * clusters, 3 * clusters);
      assertThat(StatUtils.variance(after)).isCloseTo(variance, withinPercentage(4));
      assertThat(new Covariance().covariance(before, after))
          .isCloseTo(Math.min(4, Math.sqrt(4 * variance)), withinPercentage(4));
    }
  }
}
