package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/** The proportion of successes in trials whose probability is beta, of shapes μ φ and (1 − μ) φ. */
public record BetaBinomialFamily() implements Family {

  private static final BinomialFamily BINOMIAL = new BinomialFamily();
  private static final BetaFamily BETA = new BetaFamily();

  /** A correlation of 0.1 between trials. One trial's variance says nothing about φ. */
  private static final double FIRST_PHI = 9;

  /** How far a proportion times its trials can miss the whole number by rounding. */
  private static final double ROUNDING = 1e-9;

  @Override
  public Link naturalLink() {
    return Link.LOGIT;
  }

  @Override
  public Support support() {
    return Support.UNIT_INTERVAL;
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    double odds = Math.exp(-Math.abs(t));
    double common = 1 / (1 + odds);
    double mean = t < 0 ? odds * common : common;
    double rest = t < 0 ? common : odds * common;
    double whole = Math.rint(y * trials);
    double successes = Math.abs(y * trials - whole) < ROUNDING ? whole : y * trials;
    double failures = trials - successes;
    double weight = trials * mean * rest;
    // The binomial kernel, and then two rising factorials that vanish as φ grows.
    jet.setMean(
        (t < 0 ? successes : -failures) * t + trials * Math.log(common),
        successes * rest - failures * mean,
        -weight,
        weight * (mean - rest));
    jet.setProportional(0);
    LogGamma.addRising(1, phi * mean, successes, jet.inner());
    jet.addInnerOfShare(1, mean, rest);
    LogGamma.addRising(1, phi * rest, failures, jet.inner());
    jet.addInnerOfShare(-1, rest, mean);
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    BINOMIAL.addNormalizer(y, trials, d, phi, jet);
    LogGamma.addRising(-1, phi, trials, jet);
  }

  @Override
  public double variance(double mean, double phi) {
    return BINOMIAL.variance(mean, phi);
  }

  @Override
  public double responseVariance(double mean, double trials, double phi) {
    return variance(mean, phi) * (phi + trials) / (trials * (phi + 1));
  }

  @Override
  public double startDispersion(double mean, double variance) {
    return FIRST_PHI;
  }

  @Override
  public double sigma(double phi) {
    return phi;
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    return random.binomial(trials, BETA.draw(random, mean, 1, phi));
  }
}
