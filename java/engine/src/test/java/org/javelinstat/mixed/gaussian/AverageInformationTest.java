package org.javelinstat.mixed.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomTerm;
import org.junit.jupiter.api.Test;

class AverageInformationTest {
  private static final int LEVELS = 40;
  private static final int TIMES = 6;
  private static final double STEP = 1e-5;

  /** In balanced growth curves the observed and expected information agree at the REML optimum. */
  @Test
  void itIsTheHessianAtTheOptimumOfABalancedModel() {
    Random random = new Random(1);
    int n = LEVELS * TIMES;
    int[] level = new int[n];
    double[] time = new double[n];
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      level[i] = i / TIMES;
      time[i] = i % TIMES;
      y[i] = 3 * Math.sin(level[i]) + Math.cos(2.0 * level[i]) * time[i] + random.nextGaussian();
    }
    double[] ones = Vectors.filled(n, 1);
    RandomTerm curves = RandomTerm.correlated(level, LEVELS, ones, time);
    GaussianModel model =
        GaussianModel.ofRows(
            new MixedDesign(n, new double[][] {ones, time}, List.of(curves)), ones, true);
    model.fit(y, 0);
    FittedSystem fitted = model.fitted();
    ProfiledDeviance deviance = fitted.deviance();
    double[] theta = fitted.optimum();
    deviance.value(theta);
    double[] information =
        AverageInformation.at(
                theta, fitted.effects(), fitted.system(), 2, deviance.residualVariance())
            .orElseThrow();
    double[] gradient = new double[theta.length];
    for (int j = 0; j < theta.length; j++) {
      double[] moved = theta.clone();
      moved[j] += STEP;
      deviance.value(moved);
      deviance.gradient(moved, gradient);
      double[] centre = new double[theta.length];
      deviance.value(theta);
      deviance.gradient(theta, centre);
      for (int i = 0; i < theta.length; i++) {
        assertThat(information[i + j * theta.length])
            .isCloseTo((gradient[i] - centre[i]) / STEP, within(1e-2));
      }
    }
  }
}
