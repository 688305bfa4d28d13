package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/** Counts with variance μ + μ² / φ; φ is the size. */
public record NegativeBinomialFamily() implements ExponentialFamily {
  /**
   * A start nearer the Poisson limit than this excess variance lies where the likelihood is flat.
   */
  static final double LEAST_EXCESS = 0.25;

  @Override
  public Link naturalLink() {
    return Link.LOG;
  }

  @Override
  public boolean isScaleFamily() {
    return false;
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    double odds = Math.exp(t - d);
    setKernel(y, t, phi, odds, Logarithms.log1p(odds), jet);
  }

  /** The kernel, given the odds μ / φ and log(1 + odds). */
  static void setKernel(double y, double t, double phi, double odds, double log, Jet jet) {
    double rest = 1 / (1 + odds);
    double p = odds * rest;
    double p1 = p * rest;
    double p2 = p1 * (rest - p);
    double n = y + phi;
    jet.setMean(y * t - n * log, y * rest - phi * p, -n * p1, -n * p2);
    jet.d = n * p - phi * log;
    jet.md = y * p1 - phi * p * p;
    jet.mmd = n * p2 - phi * p1;
    jet.dd = phi * (2 * p - log) - n * p1;
    jet.mdd = phi * (2 * p1 - p) - n * p2;
    jet.ddd = phi * (3 * p * p - log) + n * p2;
  }

  @Override
  public void expectedCurvature(double trials, double t, double d, double phi, Jet jet) {
    double p = 1 / (1 + Math.exp(d - t));
    jet.mm = -phi * p;
    jet.mmm = jet.mm * (1 - p);
    jet.mmd = jet.mm * p;
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    LogGamma.addRising(1, phi, y, jet);
    jet.value -= LogGamma.factorial(y);
  }

  @Override
  public Support support() {
    return Support.NON_NEGATIVE;
  }

  @Override
  public double variance(double mean, double phi) {
    return mean + mean * mean / phi;
  }

  @Override
  public double startDispersion(double mean, double variance) {
    return mean * mean / Math.max(variance - mean, LEAST_EXCESS * mean);
  }

  @Override
  public double unitDeviance(double y, double mean, double phi) {
    return 2
        * (Logarithms.entropy(y, mean) - (y + phi) * Logarithms.log1p((y - mean) / (mean + phi)));
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    return random.negativeBinomial(phi, mean);
  }
}
