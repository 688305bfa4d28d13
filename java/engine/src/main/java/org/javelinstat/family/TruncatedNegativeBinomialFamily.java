package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/**
 * Negative binomial counts of size φ given that they are positive; μ is the mean before truncation.
 */
public record TruncatedNegativeBinomialFamily() implements Family {

  private static final NegativeBinomialFamily WHOLE = new NegativeBinomialFamily();

  /**
   * With a smaller chance of a positive count, inversion is quicker than drawing until one comes.
   */
  private static final double LEAST_ACCEPTANCE = 0.1;

  @Override
  public Link naturalLink() {
    return Link.LOG;
  }

  @Override
  public Support support() {
    return Support.TRUNCATED;
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    double odds = Math.exp(t - d);
    double log = Logarithms.log1p(odds);
    NegativeBinomialFamily.setKernel(y, t, phi, odds, log, jet);
    double rest = 1 / (1 + odds);
    double slope = odds * rest / log;
    double bend = slope * (rest - slope);
    double twist = bend * (rest - 2 * slope) - slope * odds * rest * rest;
    Truncation.addLogScale(phi * log, jet.inner());
    jet.addInner(1, -1, slope, bend, twist);
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    WHOLE.addNormalizer(y, trials, d, phi, jet);
  }

  @Override
  public double variance(double mean, double phi) {
    return WHOLE.variance(mean, phi);
  }

  @Override
  public double responseMean(double mean, double phi) {
    return mean / positive(mean, phi);
  }

  @Override
  public double responseVariance(double mean, double trials, double phi) {
    return Truncation.variance(mean, variance(mean, phi), responseMean(mean, phi));
  }

  @Override
  public double startDispersion(double mean, double variance) {
    return WHOLE.startDispersion(mean, variance);
  }

  @Override
  public double sigma(double phi) {
    return phi;
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    double positive = positive(mean, phi);
    double count = 0;
    if (!(positive < LEAST_ACCEPTANCE)) {
      while (count == 0) {
        count = WHOLE.draw(random, mean, trials, phi);
      }
      return count;
    }
    double left = random.uniform() * positive;
    double mass = 1 - positive;
    do {
      mass *= (phi + count) / (count + 1) * mean / (mean + phi);
      left -= mass;
      count++;
    } while (left > 0 && mass > Math.ulp(left));
    return count;
  }

  private static double positive(double mean, double phi) {
    return Truncation.positive(phi * Logarithms.log1p(mean / phi));
  }
}
