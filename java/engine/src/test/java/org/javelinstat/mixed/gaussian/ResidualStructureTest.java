package org.javelinstat.mixed.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.residual.ResidualStructure;
import org.junit.jupiter.api.Test;

class ResidualStructureTest {
  private static final int CLUSTERS = 12;

  private static MixedDesign design(int[] cluster) {
    double[] treated = new double[cluster.length];
    for (int i = 0; i < cluster.length; i++) {
      treated[i] = cluster[i] % 2;
    }
    return new MixedDesign(
        cluster.length,
        new double[][] {Vectors.filled(cluster.length, 1), treated},
        List.of(RandomTerm.intercept(cluster, CLUSTERS)));
  }

  private static ResidualStructure byArm(int[] cluster) {
    int[] arm = new int[cluster.length];
    for (int i = 0; i < arm.length; i++) {
      arm[i] = cluster[i] % 2;
    }
    return ResidualStructure.byStratum(arm, 2);
  }

  @Test
  void cellSummariesGiveTheFitOfTheirRowsWithAVarianceForEachArm() {
    Random random = new Random(1);
    int[] cluster = new int[150];
    double[] y = new double[cluster.length];
    double[] counts = new double[CLUSTERS];
    double[] means = new double[CLUSTERS];
    for (int i = 0; i < y.length; i++) {
      cluster[i] = i < CLUSTERS ? i : random.nextInt(CLUSTERS);
      y[i] = Math.sin(3.0 * cluster[i]) * 2 + random.nextGaussian() * (1 + 2 * (cluster[i] % 2));
      means[cluster[i]] += (y[i] - means[cluster[i]]) / ++counts[cluster[i]];
    }
    double[] squares = new double[CLUSTERS];
    int[] cells = new int[CLUSTERS];
    for (int i = 0; i < y.length; i++) {
      squares[cluster[i]] += Math.pow(y[i] - means[cluster[i]], 2);
      cells[cluster[i]] = cluster[i];
    }
    StructuredFit ofRows =
        GaussianModel.ofRows(design(cluster), Vectors.filled(y.length, 1), true)
            .fit(y, new double[0], byArm(cluster));
    GaussianModel model = GaussianModel.ofCells(design(cells), counts, true);
    double pooled = model.fit(means, Vectors.sum(squares)).criterion();
    StructuredFit ofCells = model.fit(means, squares, byArm(cells));

    assertThat(ofCells.estimates().converged()).isTrue();
    assertThat(ofCells.estimates().criterion())
        .isCloseTo(ofRows.estimates().criterion(), within(1e-8));
    assertThat(ofCells.parameters()[0])
        .isCloseTo(ofRows.parameters()[0], within(1e-5))
        .isCloseTo(3, within(0.8));
    assertThat(ofCells.estimates().standardError(1))
        .isCloseTo(ofRows.estimates().standardError(1), within(1e-5));
    // The workspace is as good as new for a plain fit afterwards.
    assertThat(model.fit(means, Vectors.sum(squares)).criterion()).isCloseTo(pooled, within(1e-9));
  }
}
