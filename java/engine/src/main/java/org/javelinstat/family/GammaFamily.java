package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/** Positive responses with variance μ² / φ; φ is the shape. */
public record GammaFamily() implements ExponentialFamily {
  @Override
  public Link naturalLink() {
    return Link.LOG;
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    double logRatio = Math.log(y) - t;
    double ratio = Math.exp(logRatio);
    jet.setMean(phi * (logRatio - ratio + 1), phi * (ratio - 1), -phi * ratio, phi * ratio);
    jet.setProportional(1);
  }

  @Override
  public void expectedCurvature(double trials, double t, double d, double phi, Jet jet) {
    jet.mm = -phi;
    jet.mmm = 0;
    jet.mmd = -phi;
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    LogGamma.addReduced(-1, phi, d, jet);
    jet.value -= Math.log(y);
  }

  @Override
  public Support support() {
    return Support.POSITIVE;
  }

  @Override
  public double variance(double mean, double phi) {
    return mean * mean / phi;
  }

  @Override
  public double startDispersion(double mean, double variance) {
    return mean * mean / variance;
  }

  @Override
  public double sigma(double phi) {
    return 1 / Math.sqrt(phi);
  }

  @Override
  public double unitDeviance(double y, double mean, double phi) {
    return 2 * (y / mean - 1 - Math.log(y / mean));
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    return random.gamma(phi, mean / phi);
  }
}
