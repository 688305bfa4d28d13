package org.javelinstat.trial.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AdjustmentTest {
  private static void assertAdjusts(Adjustment method, double... expected) {
    double[] adjusted = method.apply(new double[] {0.04, 0.011, 0.3, 0.02, 0.03, Double.NaN});
    for (int i = 0; i < expected.length; i++) {
      assertThat(adjusted[i]).as("%s", method).isCloseTo(expected[i], within(1e-9));
    }
    assertThat(adjusted[expected.length]).isNaN();
  }

  @Test
  void everyMethodAgreesWithPAdjust() {
    assertAdjusts(Adjustment.NONE, 0.04, 0.011, 0.3, 0.02, 0.03);
    assertAdjusts(Adjustment.BONFERRONI, 0.2, 0.055, 1, 0.1, 0.15);
    assertAdjusts(Adjustment.HOLM, 0.09, 0.055, 0.3, 0.08, 0.09);
    assertAdjusts(Adjustment.HOCHBERG, 0.08, 0.055, 0.3, 0.08, 0.08);
    assertAdjusts(Adjustment.HOMMEL, 0.08, 0.05, 0.3, 0.06, 0.06);
    assertAdjusts(Adjustment.BH, 0.05, 0.05, 0.3, 0.05, 0.05);
    assertAdjusts(Adjustment.BY, 0.1141666667, 0.1141666667, 0.685, 0.1141666667, 0.1141666667);
  }
}
