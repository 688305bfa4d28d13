package org.javelinstat.mixed.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.ConditionalModes;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomDesigns;
import org.javelinstat.mixed.RandomTerm;
import org.junit.jupiter.api.Test;

class GaussianModelTest {
  private static final int[] GROUP = {0, 0, 0, 1, 1, 1, 2, 2, 2};

  private static MixedDesign oneWay(int[] group) {
    return new MixedDesign(
        group.length, Vectors.filled(group.length, 1), List.of(RandomTerm.intercept(group, 3)));
  }

  @Test
  void aBalancedOneWayFitHasTheAnalysisOfVarianceEstimates() {
    // The mean squares are 1 within and 27 between.
    double[] y = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    GaussianFit fit = GaussianModel.ofRows(oneWay(GROUP), Vectors.filled(9, 1), true).fit(y, 0);
    assertThat(fit.sigma()).isCloseTo(1, within(1e-5));
    assertThat(fit.theta()[0]).isCloseTo(Math.sqrt(26.0 / 3), within(1e-4));
    assertThat(fit.standardError(0)).isCloseTo(Math.sqrt(3), within(1e-4));
  }

  @Test
  void theModesOfABalancedOneWayFitAreTheShrunkenGroupMeans() {
    double shrinkage = 26.0 / 27;
    GaussianModel model = GaussianModel.ofRows(oneWay(GROUP), Vectors.filled(9, 1), true);
    model.fit(new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9}, 0);
    ConditionalModes modes = model.modes();
    assertThat(modes.terms().get(0).b())
        .containsExactly(new double[] {-3 * shrinkage, 0, 3 * shrinkage}, within(1e-5));
    assertThat(modes.terms().get(0).covariances()[1]).isCloseTo(shrinkage / 3, within(1e-5));
    assertThat(modes.predictor()[8]).isCloseTo(5 + 3 * shrinkage, within(1e-5));
    assertThat(model.leverages()[0]).isCloseTo(shrinkage / 3 + (1 - shrinkage) / 9, within(1e-5));
  }

  @Test
  void cellSummariesGiveTheFitOfTheirRows() {
    double[] y = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    GaussianFit rows = GaussianModel.ofRows(oneWay(GROUP), Vectors.filled(9, 1), false).fit(y, 0);
    GaussianFit cells =
        GaussianModel.ofCells(oneWay(new int[] {0, 1, 2}), Vectors.filled(3, 3), false)
            .fit(new double[] {2, 5, 8}, 6);
    assertThat(cells.criterion()).isCloseTo(rows.criterion(), within(1e-9));
    assertThat(cells.covariance()).containsExactly(rows.covariance(), within(1e-6));
  }

  @Test
  void aVarianceOnTheBoundaryIsExactlyZero() {
    double[] y = {1, 2, 3, 3, 2, 1.1, 2, 1, 3};
    GaussianFit fit = GaussianModel.ofRows(oneWay(GROUP), Vectors.filled(9, 1), true).fit(y, 0);
    assertThat(fit.theta()).containsExactly(0);
    assertThat(fit.singular()).isTrue();
    assertThat(fit.converged()).isTrue();
  }

  @Test
  void aResidualLostInRoundingIsNotCalledConverged() {
    double[] y = {1, 2, 3, 4e7, 4e7 + 1, 4e7 + 2, 7e7, 7e7 + 1, 7e7 + 2};
    assertThat(
            GaussianModel.ofRows(oneWay(GROUP), Vectors.filled(9, 1), true).fit(y, 0).converged())
        .isFalse();
  }

  @Test
  void aStartAtTheStationaryZeroStillFindsTheVariance() {
    double[] y = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    GaussianFit fit =
        GaussianModel.ofRows(oneWay(GROUP), Vectors.filled(9, 1), true).fit(y, 0, new double[1]);
    assertThat(fit.theta()[0]).isCloseTo(Math.sqrt(26.0 / 3), within(1e-4));
  }

  @Property(tries = 40, seed = "1")
  void theFitIsAMinimumOfTheCriterionWrittenWithDenseMatrices(
      @ForAll long seed, @ForAll boolean reml) {
    Random random = new Random(seed);
    int rows = 120;
    MixedDesign design = RandomDesigns.draw(random, rows, 25);
    double[] weights = random.doubles(rows, 0.5, 2).toArray();
    double[] y = random.doubles(rows).toArray();
    for (RandomTerm term : design.terms()) {
      for (int i = 0; i < rows; i++) {
        y[i] += Math.sin(term.level()[i]) * term.columns()[term.width() - 1][i];
      }
    }
    GaussianFit fit = GaussianModel.ofRows(design, weights, reml).fit(y, 0);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.criterion())
        .isCloseTo(denseCriterion(design, weights, y, fit.theta(), reml), within(1e-7));
    double[] nearby = fit.theta().clone();
    Vectors.addScaled(1e-3, random.doubles(nearby.length, -1, 1).toArray(), nearby);
    assertThat(denseCriterion(design, weights, y, nearby, reml))
        .isGreaterThan(fit.criterion() - 1e-8);
  }

  /** Harville's (1977) form, from V = W⁻¹ + Z Λ Λ' Z'. */
  private static double denseCriterion(
      MixedDesign design, double[] weights, double[] y, double[] theta, boolean reml) {
    int n = design.rows();
    int p = design.fixed().length;
    DMatrixRMaj v = marginalCovariance(design, weights, theta);
    double logDeterminant = Math.log(CommonOps_DDRM.det(v));
    CommonOps_DDRM.invert(v);
    DMatrixRMaj both = new DMatrixRMaj(new double[][] {design.fixed()[0], design.fixed()[1], y});
    DMatrixRMaj gram = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(both, v, null), both, null);
    double fixedDeterminant = CommonOps_DDRM.det(CommonOps_DDRM.extract(gram, 0, p, 0, p));
    double squares = CommonOps_DDRM.det(gram) / fixedDeterminant;
    int m = reml ? n - p : n;
    return logDeterminant
        + (reml ? Math.log(fixedDeterminant) : 0)
        + m * (1 + Math.log(2 * Math.PI * squares / m));
  }

  private static DMatrixRMaj marginalCovariance(
      MixedDesign design, double[] weights, double[] theta) {
    int n = design.rows();
    DMatrixRMaj v = new DMatrixRMaj(n, n);
    int at = 0;
    for (RandomTerm term : design.terms()) {
      for (int column = 0; column < term.width(); column++) {
        double[] loading = new double[n];
        for (int row = column; row < term.width(); row++) {
          Vectors.addScaled(theta[at++], term.columns()[row], loading);
        }
        for (int e = 0; e < n * n; e++) {
          v.data[e] +=
              term.level()[e / n] == term.level()[e % n] ? loading[e / n] * loading[e % n] : 0;
        }
      }
    }
    for (int i = 0; i < n; i++) {
      v.add(i, i, 1 / weights[i]);
    }
    return v;
  }
}
