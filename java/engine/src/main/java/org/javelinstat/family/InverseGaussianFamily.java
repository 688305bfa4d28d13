package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/** Positive responses with variance μ³ / φ; φ is the shape. */
public record InverseGaussianFamily() implements ExponentialFamily {
  @Override
  public Link naturalLink() {
    return Link.LOG;
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    double inverse = Math.exp(-t);
    double ratio = y * inverse;
    double scale = phi * inverse;
    jet.setMean(
        -phi * (ratio - 1) * (ratio - 1) / (2 * y),
        scale * (ratio - 1),
        scale * (1 - 2 * ratio),
        scale * (4 * ratio - 1));
    jet.setProportional(1);
  }

  @Override
  public void expectedCurvature(double trials, double t, double d, double phi, Jet jet) {
    jet.mm = -Math.exp(d - t);
    jet.mmm = -jet.mm;
    jet.mmd = jet.mm;
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    jet.addDispersion((d - 3 * Math.log(y)) / 2 - Logarithms.HALF_LOG_TWO_PI, 0.5, 0, 0);
  }

  @Override
  public Support support() {
    return Support.POSITIVE;
  }

  @Override
  public double variance(double mean, double phi) {
    return mean * mean * mean / phi;
  }

  @Override
  public double startDispersion(double mean, double variance) {
    return mean * mean * mean / variance;
  }

  @Override
  public double sigma(double phi) {
    return 1 / Math.sqrt(phi);
  }

  @Override
  public double unitDeviance(double y, double mean, double phi) {
    return (y - mean) * (y - mean) / (y * mean * mean);
  }

  /** By the two roots of Michael, Schucany and Haas (1976). */
  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    double z = random.normal();
    double half = mean * z * z / (2 * phi);
    double larger = 1 + half + Math.sqrt(half * (2 + half));
    return random.uniform() * (1 + larger) <= larger ? mean / larger : mean * larger;
  }
}
