package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/** The mean of a number of normal trials, each with standard deviation φ. */
public record GaussianFamily() implements ExponentialFamily {
  @Override
  public Link naturalLink() {
    return Link.IDENTITY;
  }

  @Override
  public boolean isCanonical() {
    return true;
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    double precision = trials / (phi * phi);
    double residual = y - t;
    jet.setMean(-precision * residual * residual / 2, precision * residual, -precision, 0);
    jet.setProportional(-2);
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    jet.addDispersion(
        (trials == 1 ? 0 : Math.log(trials) / 2) - d - Logarithms.HALF_LOG_TWO_PI, -1, 0, 0);
  }

  @Override
  public Support support() {
    return Support.REAL;
  }

  @Override
  public double variance(double mean, double phi) {
    return phi * phi;
  }

  @Override
  public double startDispersion(double mean, double variance) {
    return Math.sqrt(variance);
  }

  @Override
  public double sigma(double phi) {
    return phi;
  }

  @Override
  public double unitDeviance(double y, double mean, double phi) {
    return (y - mean) * (y - mean);
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    return random.normal(mean, phi / Math.sqrt(trials));
  }
}
