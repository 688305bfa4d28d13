package org.javelinstat.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SpectrumTest {
  @Property(tries = 100, seed = "8")
  void theEigenvaluesFallAndRebuildTheMatrix(
      @ForAll @IntRange(min = 1, max = 3) int n, @ForAll long seed) {
    double[] a = new Random(seed).ints((long) n * n, -2, 3).asDoubleStream().toArray();
    Vectors.addScaled(1, Matrices.transpose(a, n, n), a);
    Spectrum spectrum = Spectrum.of(a, n);
    double[] rebuilt = new double[n * n];
    for (int j = 0; j < n; j++) {
      double[] vector = spectrum.vectors()[j];
      Vectors.addScaled(spectrum.values()[j], Matrices.multiply(vector, vector, n, 1, n), rebuilt);
      assertThat(spectrum.values()[j]).isLessThanOrEqualTo(spectrum.values()[Math.max(0, j - 1)]);
    }
    assertThat(rebuilt).containsExactly(a, within(1e-12));
  }
}
