package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/** Counts with variance μ (1 + φ): the negative binomial of size μ / φ, or nbinom1. */
public record LinearNegativeBinomialFamily() implements Family {

  @Override
  public Link naturalLink() {
    return Link.LOG;
  }

  @Override
  public Support support() {
    return Support.NON_NEGATIVE;
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    double size = Math.exp(t - d);
    double log = Logarithms.log1p(phi);
    double share = phi / (1 + phi);
    double spread = share / (1 + phi);
    // The log probability of a zero is −size log(1 + φ).
    double zero = -size * log;
    jet.setMean(y * t + zero, y + zero, zero, zero);
    jet.d = size * (log - share);
    jet.md = jet.d;
    jet.mmd = jet.d;
    jet.dd = size * (2 * share - spread - log);
    jet.mdd = jet.dd;
    jet.ddd = size * (log - 3 * share + 2 * spread * (1 + share));
    if (y > 0) {
      jet.addDispersion(-y * log, -y * share, -y * spread, -y * spread * (1 - 2 * share));
      // The log size is t − d.
      LogGamma.addRising(1, size, y, jet.inner());
      jet.addInner(0, -1, 1, 0, 0);
    }
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    jet.value -= LogGamma.factorial(y);
  }

  @Override
  public double variance(double mean, double phi) {
    return mean * (1 + phi);
  }

  @Override
  public double startDispersion(double mean, double variance) {
    return Math.max(variance / mean - 1, NegativeBinomialFamily.LEAST_EXCESS);
  }

  @Override
  public double sigma(double phi) {
    return phi;
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    return random.negativeBinomial(mean / phi, mean);
  }
}
