package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/**
 * A response distribution. Its log density is a kernel in the natural predictor t, plus a
 * normaliser that is free of t and so stays out of the search for the random effects.
 *
 * <p>A response with several trials is a proportion of them; elsewhere the trials are 1. φ is the
 * dispersion, in the family's own sense, and d its logarithm.
 */
public interface Family {
  /** The link that gives t: the identity, the log or the logit. */
  Link naturalLink();

  /** Whether φ is a parameter. */
  default boolean hasDispersion() {
    return true;
  }

  /** The number of shape parameters ψ, which all rows share: 0 or 1. */
  default int shapeCount() {
    return startShape().length;
  }

  /** The ψ to start from. */
  default double[] startShape() {
    return new double[0];
  }

  /** The family at another ψ. It serves one thread, so it may keep tables. */
  default Family withShape(double[] psi) {
    return this;
  }

  /** Sets the jet to the kernel and its derivatives. */
  void kernel(double y, double trials, double t, double d, double phi, Jet jet);

  /** Adds the normaliser and its derivatives to the jet. */
  void addNormalizer(double y, double trials, double d, double phi, Jet jet);

  /** The responses that can occur. */
  Support support();

  /** Whether a response can occur. */
  default boolean supports(double y) {
    return support().contains(y);
  }

  /** The variance of one trial. */
  double variance(double mean, double phi);

  /** The expected response. It differs from the link's mean only after truncation. */
  default double responseMean(double mean, double phi) {
    return mean;
  }

  /** The variance of a response of so many trials, after any truncation. */
  default double responseVariance(double mean, double trials, double phi) {
    return variance(mean, phi) / trials;
  }

  /** A φ to start from, given a typical mean and the variance of one trial about it. */
  default double startDispersion(double mean, double variance) {
    return 1;
  }

  /** What R's {@code sigma()} reports. */
  default double sigma(double phi) {
    return 1;
  }

  /** Draws a response as R's own sampler would; with several trials, the number of successes. */
  double draw(RRandom random, double mean, double trials, double phi);
}
