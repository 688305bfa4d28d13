package org.javelinstat.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.javelinstat.api.trial.DifferenceInDifferences;
import org.javelinstat.api.trial.Outcome;
import org.javelinstat.api.trial.ParallelArms;
import org.javelinstat.api.trial.PowerStudy;
import org.javelinstat.api.trial.PowerStudy.Method;
import org.javelinstat.api.trial.PowerStudy.SmallSample;
import org.junit.jupiter.api.Test;

class RemediesApiTest {
  private static final PowerStudy ARMS =
      PowerStudy.of(
          ParallelArms.ofClusters(5, 5).withSubjectsPerCluster(8),
          Outcome.gaussian(0, 1).withBetweenVariance(1));

  private static double error(PowerStudy study) {
    return study.simulate(1, Run.seeded(1)).replicates().get(0).effects().get(0).standardError();
  }

  @Test
  void balancedClustersEachHaveALeverageOfOneOverTheirArmsNumber() {
    PowerStudy gee = ARMS.withMethod(Method.GEE);
    double plain = error(gee);
    assertEquals(plain / 0.8, error(gee.withSmallSample(SmallSample.MANCL_DEROUEN)), 1e-9);
    assertEquals(
        plain / Math.sqrt(0.8), error(gee.withSmallSample(SmallSample.KAUERMANN_CARROLL)), 1e-9);
  }

  @Test
  void withAClusterPeriodEffectABalancedModelHasTheErrorOfTheClustersChanges() {
    PowerStudy study =
        PowerStudy.of(
            DifferenceInDifferences.ofClusters(5, 5).withSubjectsPerCell(8),
            Outcome.gaussian(0, 0, 0, 1).withBetweenVariance(4, 4, 6, 6));
    assertEquals(
        error(study.withMethod(Method.GEE).withSmallSample(SmallSample.KAUERMANN_CARROLL)),
        error(study.withClusterPeriod().withSmallSample(SmallSample.KENWARD_ROGER)),
        1e-4);
  }

  @Test
  void aRemedyForAnotherAnalysisIsRefused() {
    assertThrows(IllegalArgumentException.class, ARMS::withClusterPeriod);
    assertThrows(
        IllegalArgumentException.class,
        () -> error(ARMS.withSmallSample(SmallSample.FAY_GRAUBARD)));
  }
}
