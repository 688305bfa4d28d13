package org.javelinstat.trial;

/**
 * What is true of the subjects in one arm or treatment state.
 *
 * @param outcome the distribution of a subject's response
 * @param centre the mean, probability or expected count in a cluster whose effect is 0
 * @param clusterVariance the variance of the cluster effects, on the scale of the link
 */
public record Condition(Outcome outcome, double centre, double clusterVariance) {
  /** Checks that the centre and the variance are possible. */
  public Condition {
    if (!Double.isFinite(outcome.link().predictor(centre))) {
      throw new IllegalArgumentException("The outcome cannot have a mean of " + centre + ".");
    }
    if (!(clusterVariance >= 0 && Double.isFinite(clusterVariance))) {
      throw new IllegalArgumentException("A variance cannot be " + clusterVariance + ".");
    }
  }

  /** The centre on the scale of the link. */
  public double predictor() {
    return outcome.link().predictor(centre);
  }
}
