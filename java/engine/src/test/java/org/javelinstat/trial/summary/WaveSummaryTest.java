package org.javelinstat.trial.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WaveSummaryTest {
  /** One period, in which cluster 0 has the first row and cluster 1 all the others. */
  private static Observations oneAgainstMany(double[] response, double treatment) {
    int rows = response.length;
    double[] treatments = new double[rows];
    Arrays.fill(treatments, treatment);
    int[] cluster = new int[rows];
    Arrays.fill(cluster, 1, rows, 1);
    return new Observations(response, treatments, cluster, new int[rows], 2, 1);
  }

  @Property(seed = "1", tries = 200)
  void aFractionalTreatmentNeverSplitsAWave(
      @ForAll @IntRange(min = 2, max = 5000) int rows,
      @ForAll @IntRange(min = 1, max = 999) int thousandths) {
    double fraction = thousandths / 1000.0;
    WaveSummary summary =
        WaveSummary.of(oneAgainstMany(new double[rows], fraction), Statistic.MEAN, false);
    assertThat(summary.waveDesign()).containsExactly(fraction);
  }

  @Test
  void aWaveMeanPoolsPersonsAndSkipsMissingOnes() {
    Observations rows = oneAgainstMany(new double[] {8, 1, 2, Double.NaN, 3}, 0);
    WaveSummary summary = WaveSummary.of(rows, Statistic.MEAN, false);
    assertThat(summary.clusterResponse()).containsExactly(8, 2);
    assertThat(summary.waveResponse()).containsExactly(3.5);
  }

  @Test
  void aCodeOutsideTheTableIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new Observations(new double[1], new double[1], new int[] {2}, new int[1], 2, 3))
        .withMessageContaining("cluster code");
  }

  @Test
  void roundingIsThatOfExactDecimalArithmetic() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      int decimals = i % 23;
      double tie = (random.nextInt(-2000, 2000) + 0.5) / Math.pow(10, decimals);
      double any = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-30, 30));
      for (double value : new double[] {tie, Math.nextUp(tie), any}) {
        assertThat(WaveSummary.round(value, decimals))
            .isEqualTo(
                Double.parseDouble(
                    new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toString()));
      }
    }
  }
}
