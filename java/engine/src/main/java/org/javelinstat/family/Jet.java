package org.javelinstat.family;

/**
 * A log density and its derivatives to the third order. Each letter of a field's name is one
 * derivative: m in the mean's predictor, and d in the logarithm of the dispersion.
 */
public final class Jet {
  public double value;
  public double m;
  public double mm;
  public double mmm;
  public double d;
  public double md;
  public double mmd;
  public double dd;
  public double mdd;
  public double ddd;

  /** The fourth derivative, which only the families without a dispersion set. */
  public double mmmm;

  /** A jet of zeros. */
  public Jet() {}

  /** Sets the value and its derivatives in the mean's predictor. */
  void setMean(double value, double m, double mm, double mmm) {
    this.value = value;
    this.m = m;
    this.mm = mm;
    this.mmm = mmm;
  }

  /** Sets the derivatives in the dispersion of a density that is proportional to exp(power d). */
  void setProportional(double power) {
    d = power * value;
    md = power * m;
    mmd = power * mm;
    dd = power * d;
    mdd = power * md;
    ddd = power * dd;
  }

  /** Adds a function of the dispersion alone, and its derivatives. */
  void addDispersion(double value, double d, double dd, double ddd) {
    this.value += value;
    this.d += d;
    this.dd += dd;
    this.ddd += ddd;
  }

  /** Zeroes everything. */
  public void clear() {
    setMean(0, 0, 0, 0);
    setProportional(0);
  }
}
