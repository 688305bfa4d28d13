package org.javelinstat.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.javelinstat.api.panel.PanelEstimator;
import org.javelinstat.api.panel.PanelGenerator;
import org.javelinstat.api.panel.StaggeredPanel;
import org.javelinstat.api.policy.Cram;
import org.javelinstat.api.policy.CramResult;
import org.javelinstat.api.policy.Experiment;
import org.javelinstat.api.policy.PolicyLearner;
import org.javelinstat.api.trial.ClusterEffects;
import org.javelinstat.api.trial.GroupTreatment;
import org.javelinstat.api.trial.Outcome;
import org.javelinstat.api.trial.ParallelArms;
import org.javelinstat.api.trial.PowerStudy;
import org.javelinstat.api.trial.Schedule;
import org.javelinstat.api.trial.ScheduledTrial;
import org.javelinstat.api.trial.SteppedWedge;
import org.junit.jupiter.api.Test;

class StudyApiTest {
  private static final Run RUN = Run.seeded(1);
  private static final SteppedWedge WEDGE = SteppedWedge.ofWaves(3, 3, 3).withSubjectsPerCell(14);
  private static final PowerStudy STUDY =
      PowerStudy.of(WEDGE, Outcome.gaussian(1, 1.4).withBetweenVariance(1));
  private static final StaggeredPanel PANEL =
      PanelGenerator.of(2, 4, 1).withSparseCoefficients(0.5, 2, RUN).draw(60, RUN);
  private static final Experiment DATA =
      Experiment.of(
          IntStream.range(0, 80).mapToDouble(Math::sin).toArray(),
          IntStream.range(0, 80).map(i -> i % 2).toArray(),
          IntStream.range(0, 80).mapToDouble(i -> i % 2 * Math.sin(i)).toArray());
  private static final Cram CRAM = Cram.of(PolicyLearner.causalForest(10), 4);
  private static final List<Callable<Object>> AREAS =
      List.of(
          () -> STUDY.simulate(50, RUN),
          () -> PanelEstimator.fetwfe().fit(PANEL).eventStudy().simultaneous(0.05),
          () -> CRAM.run(DATA, RUN).evaluation());

  private static void refuses(String argument, ThrowingCallable call) {
    assertThatIllegalArgumentException()
        .isThrownBy(call)
        .withMessageContaining("`" + argument + "`");
  }

  @Test
  void closedFormPowerIsHusseyAndHughes() {
    // Their equation 8, with I = 9, T = 4, U = 18, W = 126, V = 42 and tau = 1.
    double s2 = 1.0 / 14;
    double variance =
        9 * s2 * (s2 + 4) / ((9 * 18 - 126) * s2 + (18 * 18 + 9 * 4 * 18 - 4 * 126 - 9 * 42));
    ScheduledTrial trial =
        ScheduledTrial.gaussian(Schedule.of(WEDGE), 1)
            .withClusterEffects(ClusterEffects.ofIntercepts(1));
    assertThat(trial.withEffects((1.959964 + 1.281552) * Math.sqrt(variance)).power(0.05)[0])
        .isCloseTo(0.9, within(1e-6));
  }

  @Test
  void simulatedPowerAgreesWithTheClosedForm() {
    ScheduledTrial trial =
        ScheduledTrial.gaussian(Schedule.of(WEDGE), 1)
            .withClusterEffects(ClusterEffects.ofIntercepts(1))
            .withEffects(0.4);
    assertThat(trial.simulate(1000, 0.05, RUN).byEffect().get(0).estimate())
        .isCloseTo(trial.power(0.05)[0], within(0.05));
  }

  @Test
  void everyEstimatorRecoversEffectsThatAreConstantInACohort() {
    int[] starts = IntStream.range(0, 90).map(i -> i % 3 == 0 ? -1 : i % 3).toArray();
    double[] y =
        IntStream.range(0, 360)
            .mapToDouble(
                row ->
                    (starts[row / 4] > 0 && row % 4 >= starts[row / 4] ? 2 : 0)
                        + 0.01 * Math.sin(row))
            .toArray();
    StaggeredPanel panel = StaggeredPanel.of(starts, y).withVariances(1e-4, 0);
    for (PanelEstimator estimator :
        List.of(
            PanelEstimator.fetwfe().withRidge(),
            PanelEstimator.betwfe(),
            PanelEstimator.twfeCovs().withClusteredErrors())) {
      assertThat(estimator.fit(panel).average(0.05).estimate()).isCloseTo(2, within(0.05));
    }
  }

  @Test
  void leastSquaresLearnsToTreatWhereTheEffectIsPositive() {
    CramResult result =
        Cram.of(PolicyLearner.leastSquares(PolicyLearner.Target.M_LEARNER), 4).run(DATA, RUN);
    assertThat(result.evaluation().proportionTreated()).isCloseTo(0.5, within(0.05));
  }

  @Test
  void aBalancedParallelEstimateIsTheDifferenceOfTheDrawnMeans() {
    PowerStudy study =
        PowerStudy.of(
            ParallelArms.ofClusters(4, 4).withSubjectsPerCluster(5),
            Outcome.gaussian(0, 1).withBetweenVariance(1));
    double[] y = study.draw(RUN).response();
    double difference = (Arrays.stream(y, 20, 40).sum() - Arrays.stream(y, 0, 20).sum()) / 20;
    assertThat(study.simulate(1, RUN).replicates().get(0).effects().get(0).estimate())
        .isCloseTo(difference, within(1e-10));
  }

  @Test
  void twoPeriodsGiveTheDifferenceInDifferences() {
    StaggeredPanel panel =
        StaggeredPanel.of(new int[] {-1, 1, -1, 1}, new double[] {0, 1, 2, 7, 1, 3, 0, 6})
            .withVariances(1, 1);
    assertThat(PanelEstimator.etwfe().fit(panel).average(0.05).estimate())
        .isCloseTo(5.5 - 1.5, within(1e-10));
  }

  @Test
  void aJavaLearnerThatTreatsAllGainsTheSecondBatchsWeightedContrast() {
    Experiment data =
        Experiment.of(new double[4], new int[] {1, 0, 1, 0}, new double[] {9, 9, 5, 2});
    int[] batch = {0, 0, 1, 1};
    CramResult result =
        Cram.of(PolicyLearner.of(training -> (x, rows) -> new double[] {1, 1, 1, 1}), batch)
            .run(data, RUN);
    assertThat(result.evaluation().delta().estimate()).isCloseTo(3, within(1e-12));
    assertThat(Cram.evaluate(data, result.policies(), batch, 0.05)).isEqualTo(result.evaluation());
  }

  @Test
  void aWrongShapeOrValueNamesItsArgument() {
    refuses("subjects", () -> WEDGE.withSubjectsPerCell(1, 2));
    refuses("means", () -> Outcome.gaussian(0, Double.NaN));
    refuses("outcome", () -> PowerStudy.of(WEDGE, Outcome.binary(0.1, 0.2, 0.3)));
    refuses(
        "outcome",
        () ->
            PowerStudy.of(
                GroupTreatment.of(9, 5, 5), Outcome.poisson(1, 2).withBetweenVariance(1)));
    refuses("replicates", () -> STUDY.simulate(0, RUN));
    refuses("treatment", () -> Schedule.of(2, new double[3], new int[3]));
    refuses("response", () -> StaggeredPanel.of(new int[] {-1, 1}, new double[5]));
    refuses("firstTreated", () -> StaggeredPanel.of(new int[] {-1, 0}, new double[4]));
    refuses("covariates", () -> PANEL.withCovariates(new double[61]));
    refuses("weights", () -> PanelEstimator.etwfe().fit(PANEL).contrasts(1, new double[2]));
    refuses("treatment", () -> Experiment.of(new double[2], new int[] {0, 2}, new double[2]));
    refuses("baseline", () -> CRAM.withBaseline(0, 1).run(DATA, RUN));
    refuses(
        "chances",
        () -> Cram.of(PolicyLearner.of(training -> (x, rows) -> new double[1]), 2).run(DATA, RUN));
  }

  @Test
  void anInterruptedThreadIsRefusedAndStaysInterrupted() {
    for (Callable<Object> area : AREAS) {
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(area::call).isInstanceOf(CancellationException.class);
        assertThat(Thread.currentThread().isInterrupted()).isTrue();
      } finally {
        Thread.interrupted();
      }
    }
  }

  @Test
  void anInterruptEndsARunningStudy() throws InterruptedException {
    FutureTask<Object> task = new FutureTask<>(() -> STUDY.simulate(100_000_000, RUN));
    Thread thread = new Thread(task);
    thread.start();
    thread.join(100);
    thread.interrupt();
    assertThatThrownBy(() -> task.get(30, TimeUnit.SECONDS))
        .hasCauseInstanceOf(CancellationException.class);
  }

  @Test
  void threadsThatShareAStudyGetTheResultOfOneAlone() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      for (Callable<Object> area : AREAS) {
        Object alone = area.call();
        for (Future<Object> shared : pool.invokeAll(Collections.nCopies(4, area))) {
          assertThat(shared.get()).isEqualTo(alone);
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
