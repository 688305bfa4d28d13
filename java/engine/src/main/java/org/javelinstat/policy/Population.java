package org.javelinstat.policy;

import org.javelinstat.replicate.RunControl;

/**
 * The covariates on which a simulation finds a policy's true value.
 *
 * @param x columns of covariates
 * @param rows the row of {@code x} for each member, so that a row drawn many times is predicted
 *     once; null if the members are the rows
 */
public record Population(double[][] x, int[] rows) {
  /** Whether the model's policy treats each member. */
  public double[] policy(EffectModel model, RunControl control) {
    double[] distinct = CramLearning.policy(model.effects(x, control));
    if (rows == null) {
      return distinct;
    }
    double[] policy = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      policy[i] = distinct[rows[i]];
    }
    return policy;
  }
}
