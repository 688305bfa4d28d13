package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/** Poisson counts given that they are positive; μ is the mean before truncation. */
public record TruncatedPoissonFamily() implements Family {

  @Override
  public Link naturalLink() {
    return Link.LOG;
  }

  @Override
  public Support support() {
    return Support.TRUNCATED;
  }

  @Override
  public boolean hasDispersion() {
    return false;
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    double mean = Math.exp(t);
    Jet cut = jet.inner();
    Truncation.addLogScale(mean, cut);
    jet.setMean(y * t - mean + cut.value, y - mean + cut.d, cut.dd - mean, cut.ddd - mean);
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    jet.value -= LogGamma.factorial(y);
  }

  @Override
  public double variance(double mean, double phi) {
    return mean;
  }

  @Override
  public double responseMean(double mean, double phi) {
    return mean / Truncation.positive(mean);
  }

  @Override
  public double responseVariance(double mean, double trials, double phi) {
    return Truncation.variance(mean, mean, responseMean(mean, phi));
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    // The first event of a Poisson process, given that there is one, and then the others.
    double first = -Math.log1p(-random.uniform() * Truncation.positive(mean));
    return 1 + random.poisson(Math.max(0, mean - first));
  }
}
