package org.javelinstat.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseCholeskyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 97, 150, 450})
  void theInverseTimesTheMatrixIsTheIdentityAtEveryBlockSize(int n) {
    Random random = new Random(n);
    double[] root = random.doubles((long) n * n, -1, 1).toArray();
    double[] a = Matrices.sandwich(root, Matrices.identity(n), n, n);
    Vectors.addScaled(1, Matrices.identity(n), a);
    double[] inverse = DenseCholesky.inverse(a, n).orElseThrow();
    assertThat(Matrices.multiply(a, inverse, n, n, n))
        .containsExactly(Matrices.identity(n), within(1e-10));
  }

  @Test
  void anIndefiniteMatrixHasNoFactor() {
    assertThat(DenseCholesky.inverse(new double[] {1, 2, 2, 1}, 2)).isEmpty();
  }
}
