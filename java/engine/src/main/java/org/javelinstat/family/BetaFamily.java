package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/**
 * Proportions from a beta distribution of shapes μ φ and (1 − μ) φ (Ferrari and Cribari-Neto 2004).
 */
public record BetaFamily() implements Family {

  @Override
  public Link naturalLink() {
    return Link.LOGIT;
  }

  @Override
  public Support support() {
    return Support.OPEN_UNIT_INTERVAL;
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    double odds = Math.exp(-Math.abs(t));
    double common = 1 / (1 + odds);
    double mean = t < 0 ? odds * common : common;
    double rest = t < 0 ? common : odds * common;
    double logMean = Math.min(t, 0) - Logarithms.log1p(odds);
    double logRest = logMean - t;
    double up = Math.log(y) - logMean;
    double down = Math.log(1 - y) - logRest;
    double gap = up - down;
    double weight = phi * mean * rest;
    // The leading terms of the three log-gammas add up to −φ times a Kullback–Leibler divergence.
    jet.setMean(
        phi * (mean * up + rest * down),
        weight * gap,
        weight * ((rest - mean) * gap - 1),
        weight * ((1 - 6 * mean * rest) * gap - 2 * (rest - mean)));
    jet.setProportional(1);
    LogGamma.addReduced(-1, phi * mean, d + logMean, jet.inner());
    jet.addInnerOfShare(1, mean, rest);
    LogGamma.addReduced(-1, phi * rest, d + logRest, jet.inner());
    jet.addInnerOfShare(-1, rest, mean);
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    LogGamma.addReduced(1, phi, d, jet);
    jet.value -= Math.log(y * (1 - y));
  }

  @Override
  public double variance(double mean, double phi) {
    return mean * (1 - mean) / (1 + phi);
  }

  @Override
  public double startDispersion(double mean, double variance) {
    return Math.max(mean * (1 - mean) / variance - 1, 1);
  }

  @Override
  public double sigma(double phi) {
    return phi;
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    double logOdds = drawLogGamma(random, mean * phi) - drawLogGamma(random, (1 - mean) * phi);
    return Math.max(Double.MIN_NORMAL, Math.min(1 / (1 + Math.exp(-logOdds)), Math.nextDown(1.0)));
  }

  /** A gamma variate of small shape underflows, but its logarithm does not (Stuart 1962). */
  private static double drawLogGamma(RRandom random, double shape) {
    return Math.log(random.gamma(shape + 1, 1)) + Math.log(random.uniform()) / shape;
  }
}
