package org.javelinstat.policy;

import java.util.Optional;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.penalized.CrossValidatedNet;
import org.javelinstat.replicate.RunControl;

/**
 * The effect that a linear regression implies.
 *
 * @param regression what was regressed on what
 * @param coefficients the intercept and slopes
 * @param net the cross-validation that chose them, if any
 */
public record LinearEffect(
    Regression regression, double[] coefficients, Optional<CrossValidatedNet> net)
    implements EffectModel {
  @Override
  public double[] effects(double[][] x, RunControl control) {
    if (regression == Regression.S_LEARNER) {
      return Vectors.filled(x[0].length, coefficients[coefficients.length - 1]);
    }
    double[] effects = Vectors.filled(x[0].length, coefficients[0]);
    for (int j = 0; j < x.length; j++) {
      if (coefficients[j + 1] != 0) {
        Vectors.addScaled(coefficients[j + 1], x[j], effects);
      }
    }
    return effects;
  }
}
