package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/** Counts whose variance is their mean. */
public record PoissonFamily() implements ExponentialFamily {
  @Override
  public Link naturalLink() {
    return Link.LOG;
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
    double mean = Math.exp(t);
    jet.setMean(y * t - mean, y - mean, -mean, -mean);
    jet.mmmm = -mean;
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    jet.value -= LogGamma.factorial(y);
  }

  @Override
  public Support support() {
    return Support.NON_NEGATIVE;
  }

  @Override
  public double variance(double mean, double phi) {
    return mean;
  }

  @Override
  public double unitDeviance(double y, double mean, double phi) {
    return 2 * (Logarithms.entropy(y, mean) - y + mean);
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    return random.poisson(mean);
  }
}
