package org.javelinstat.policy;

/**
 * The policies of one run of the Cram method.
 *
 * @param policies the baseline, then the policy after each batch, each at every row of the study
 * @param model the fit to all batches; null if the policies were learned outside the engine
 * @param undefined how many of the fits left some row's effect undefined, and so untreated
 */
public record LearnedPolicies(double[][] policies, EffectModel model, int undefined) {
  /** The share of the study's rows that the final policy treats. */
  public double proportionTreated() {
    double sum = 0;
    for (double chance : policies[policies.length - 1]) {
      sum += chance;
    }
    return sum / policies[0].length;
  }
}
