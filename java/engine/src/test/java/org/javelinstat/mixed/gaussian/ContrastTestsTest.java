package org.javelinstat.mixed.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomDesigns;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.covariance.Unstructured;
import org.junit.jupiter.api.Test;

class ContrastTestsTest {
  private static final double[][] ARMS = {{0, 1, 0}, {0, 0, 1}, {0, 2, -2}};

  /** Twelve clusters in three arms, with so many rows a cluster. */
  private static MixedDesign trial(int size) {
    int rows = 12 * size;
    int[] cluster = IntStream.range(0, rows).map(i -> i / size).toArray();
    double[][] fixed = {Vectors.filled(rows, 1), new double[rows], new double[rows]};
    for (int i = 0; i < rows; i++) {
      fixed[cluster[i] % 3][i] = 1;
    }
    return new MixedDesign(rows, fixed, List.of(RandomTerm.intercept(cluster, 12)));
  }

  @Test
  void bothMethodsGiveABalancedTrialTheExactTestOfItsClusterMeans() {
    double[] means = new Random(1).doubles(12, 0, 9).toArray();
    double[] armMeans = new double[3];
    for (int c = 0; c < 12; c++) {
      armMeans[c % 3] += means[c] / 4;
    }
    double between = 0;
    double within = 0;
    for (int c = 0; c < 12; c++) {
      between += Math.pow(armMeans[c % 3] - Vectors.sum(means) / 12, 2) / 2;
      within += Math.pow(means[c] - armMeans[c % 3], 2) / 9;
    }
    double p = 1 - new FDistribution(2, 9).cumulativeProbability(between / within);
    GaussianModel model = GaussianModel.ofCells(trial(1), Vectors.filled(12, 20), true);
    GaussianFit fit = model.fit(means, 250);
    for (ContrastTests tests : List.of(KenwardRoger.of(model, fit), Satterthwaite.of(model, fit))) {
      ContrastTests.Joint joint = tests.testJointly(ARMS);
      assertThat(joint.rank()).isEqualTo(2);
      assertThat(joint.degrees()).isCloseTo(9, withinPercentage(1e-3));
      assertThat(joint.statistic()).isCloseTo(between / within, withinPercentage(1e-3));
      assertThat(joint.pValue()).isCloseTo(p, withinPercentage(1e-3));
      assertThat(tests.test(1).degrees()).isCloseTo(9, withinPercentage(1e-3));
      assertThat(tests.test(1).standardError())
          .isCloseTo(Math.sqrt(within / 2), withinPercentage(1e-3));
    }
  }

  @Test
  void kenwardRogerRefusesAnMlFit() {
    GaussianModel model = GaussianModel.ofRows(trial(2), Vectors.filled(24, 1), false);
    GaussianFit fit = model.fit(new Random(2).doubles(24).toArray(), 0);
    assertThatThrownBy(() -> KenwardRoger.of(model, fit)).hasMessageContaining("REML");
  }

  @Test
  void kenwardRogerMatchesThePapersDenseFormulasOnWeightedAndSingularModels() {
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(seed);
      MixedDesign design = RandomDesigns.draw(random, 60, 9);
      double[] weights = random.doubles(60, 0.5, 2).toArray();
      double[] y = random.doubles(60).toArray();
      for (RandomTerm term : design.terms()) {
        double[] effects = random.doubles(term.levels(), 0, seed % 3 * 4 + 0.01).toArray();
        for (int i = 0; i < y.length; i++) {
          y[i] += effects[term.level()[i]];
        }
      }
      GaussianModel model = GaussianModel.ofRows(design, weights, true);
      GaussianFit fit = model.fit(y, 0);
      ContrastTests.Single found = KenwardRoger.of(model, fit).test(1);
      double[] expected = denseErrorAndDegrees(design, weights, fit);
      assertThat(found.standardError())
          .as("seed %d", seed)
          .isCloseTo(expected[0], withinPercentage(1e-2));
      assertThat(found.degrees())
          .as("seed %d", seed)
          .isCloseTo(expected[1], withinPercentage(1e-2));
    }
  }

  /** Sections 2 and 4 of Kenward and Roger (1997), for the second coefficient. */
  private static double[] denseErrorAndDegrees(
      MixedDesign design, double[] weights, GaussianFit fit) {
    List<RealMatrix> parts = new ArrayList<>();
    parts.add(MatrixUtils.inverse(MatrixUtils.createRealDiagonalMatrix(weights)));
    RealMatrix v = parts.get(0);
    int at = 0;
    for (RandomTerm term : design.terms()) {
      int k = term.width();
      double[] lambda = new double[k * k];
      new Unstructured(k).factor(fit.theta(), at, lambda);
      at += term.covariance().count();
      for (int a = 0; a < k; a++) {
        for (int b = 0; b <= a; b++) {
          RealMatrix part = product(term, a, b);
          part = a == b ? part : part.add(part.transpose());
          parts.add(part);
          for (int j = 0; j < k; j++) {
            v = v.add(part.scalarMultiply(lambda[a + j * k] * lambda[b + j * k]));
          }
        }
      }
    }
    RealMatrix inverse = MatrixUtils.inverse(v.scalarMultiply(fit.sigma() * fit.sigma()));
    RealMatrix xt = MatrixUtils.createRealMatrix(design.fixed());
    RealMatrix phi = MatrixUtils.inverse(xt.multiply(inverse).multiply(xt.transpose()));
    RealMatrix estimator = phi.multiply(xt).multiply(inverse);
    RealMatrix p = inverse.subtract(inverse.multiply(xt.transpose()).multiply(estimator));
    int count = parts.size();
    RealMatrix information = MatrixUtils.createRealMatrix(count, count);
    List<RealMatrix> projected = parts.stream().map(p::multiply).toList();
    for (int e = 0; e < count * count; e++) {
      double trace = projected.get(e % count).multiply(projected.get(e / count)).getTrace();
      information.setEntry(e % count, e / count, trace / 2);
    }
    RealMatrix w = new SingularValueDecomposition(information).getSolver().getInverse();
    double[] row = estimator.getRow(1);
    double adjusted = phi.getEntry(1, 1);
    double spread = 0;
    for (int e = 0; e < count * count; e++) {
      double[] left = parts.get(e % count).operate(row);
      double[] right = parts.get(e / count).operate(row);
      adjusted += 2 * w.getEntry(e % count, e / count) * Vectors.dot(left, p.operate(right));
      spread += w.getEntry(e % count, e / count) * Vectors.dot(left, row) * Vectors.dot(right, row);
    }
    return new double[] {Math.sqrt(adjusted), 2 * Math.pow(phi.getEntry(1, 1), 2) / spread};
  }

  private static RealMatrix product(RandomTerm term, int a, int b) {
    int n = term.level().length;
    RealMatrix product = MatrixUtils.createRealMatrix(n, n);
    for (int e = 0; e < n * n; e++) {
      if (term.level()[e % n] == term.level()[e / n]) {
        product.setEntry(e % n, e / n, term.columns()[a][e % n] * term.columns()[b][e / n]);
      }
    }
    return product;
  }
}
