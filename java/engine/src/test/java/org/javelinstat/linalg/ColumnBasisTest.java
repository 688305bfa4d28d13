package org.javelinstat.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColumnBasisTest {
  private static final int ROWS = 200;
  private static final double[] ONES = Vectors.filled(ROWS, 1);

  private static double[] column(IntToDoubleFunction entry) {
    return IntStream.range(0, ROWS).mapToDouble(entry).toArray();
  }

  @Test
  void theLaterOfTwoAliasedColumnsIsDropped() {
    double[][] x = {
      ONES, column(i -> i / 7.0), column(i -> 3 - i / 0.3), column(i -> 0), column(Math::sin)
    };
    assertThat(ColumnBasis.orthogonal(x, ONES, ROWS).kept()).containsExactly(0, 1, 4);
  }

  @Test
  void aPredictorFarFromItsOriginIsKeptAndMadeOrthogonal() {
    double[][] x = {ONES, column(i -> 1.7e9 + i), column(Math::cos)};
    ColumnBasis basis = ColumnBasis.orthogonal(x, ONES, 1);
    assertThat(Columns.gram(basis.columns(), ONES))
        .containsExactly(Matrices.identity(3), within(1e-8));
  }
}
