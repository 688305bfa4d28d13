package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/** The proportion of successes in a number of trials. */
public record BinomialFamily() implements ExponentialFamily {
  @Override
  public Link naturalLink() {
    return Link.LOGIT;
  }

  @Override
  public boolean hasDispersion() {
    return false;
  }

  @Override
  public boolean isCanonical() {
    return true;
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    // In terms of the rarer outcome, nothing cancels however large t is.
    double sign = Math.copySign(1, t);
    double odds = Math.exp(-sign * t);
    double rare = odds / (1 + odds);
    double seen = (1 + sign) / 2 - sign * y;
    double weight = trials * rare * (1 - rare);
    jet.setMean(
        -trials * (seen * sign * t + Math.log(1 + odds)),
        trials * sign * (rare - seen),
        -weight,
        weight * sign * (1 - 2 * rare));
    jet.mmmm = weight * (6 * rare * (1 - rare) - 1);
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    if (y > 0 && y < 1) {
      jet.value +=
          LogGamma.factorial(trials)
              - LogGamma.factorial(y * trials)
              - LogGamma.factorial(trials - y * trials);
    }
  }

  @Override
  public Support support() {
    return Support.UNIT_INTERVAL;
  }

  @Override
  public double variance(double mean, double phi) {
    return VarianceFunction.BINOMIAL.at(mean);
  }

  @Override
  public double unitDeviance(double y, double mean, double phi) {
    return 2 * (Logarithms.entropy(y, mean) + Logarithms.entropy(1 - y, 1 - mean));
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    return random.binomial(trials, mean);
  }
}
