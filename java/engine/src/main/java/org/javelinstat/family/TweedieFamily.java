package org.javelinstat.family;

import org.javelinstat.random.RRandom;

/** A Poisson sum of gamma variates, with variance φ μ^p. The power p is 1 + logistic(ψ). */
public final class TweedieFamily implements Family {

  /** p − 1. */
  private final double above;

  /** 2 − p. */
  private final double below;

  private final TweedieSeries series;

  /** The family of power 1.5. */
  public TweedieFamily() {
    this(0);
  }

  /** The family at this ψ. */
  public TweedieFamily(double psi) {
    above = 1 / (1 + Math.exp(-psi));
    below = 1 / (1 + Math.exp(psi));
    series = new TweedieSeries(above, below);
  }

  @Override
  public Link naturalLink() {
    return Link.LOG;
  }

  @Override
  public Support support() {
    return Support.NON_NEGATIVE;
  }

  @Override
  public double[] startShape() {
    return new double[1];
  }

  @Override
  public Family withShape(double[] psi) {
    return new TweedieFamily(psi[0]);
  }

  @Override
  public void kernel(double y, double trials, double t, double d, double phi, Jet jet) {
    double rate = Math.exp(below * t - d);
    double size = y == 0 ? 0 : y * Math.exp(-above * t - d);
    jet.setMean(
        -size / above - rate / below,
        size - rate,
        -above * size - below * rate,
        above * above * size - below * below * rate);
    jet.setProportional(-1);
  }

  @Override
  public void addNormalizer(double y, double trials, double d, double phi, Jet jet) {
    if (y > 0) {
      series.add(Math.log(y), d, jet);
    }
  }

  @Override
  public double variance(double mean, double phi) {
    return phi * Math.pow(mean, 1 + above);
  }

  @Override
  public double startDispersion(double mean, double variance) {
    return variance / variance(mean, 1);
  }

  @Override
  public double sigma(double phi) {
    return phi;
  }

  @Override
  public double draw(RRandom random, double mean, double trials, double phi) {
    double count = random.poisson(Math.pow(mean, below) / (phi * below));
    return count == 0
        ? 0
        : random.gamma(count * below / above, phi * above * Math.pow(mean, above));
  }
}
