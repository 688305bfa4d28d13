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

  /** The fourth derivative, which only the canonical families without a dispersion set. */
  public double mmmm;

  /** The normaliser's derivative in ψ, which only a family with a shape sets. */
  public double psi;

  private Jet inner;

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

  /** This jet's own scratch jet, whose dispersion part is zero and is to hold a function f(v). */
  Jet inner() {
    if (inner == null) {
      inner = new Jet();
    }
    inner.value = 0;
    inner.d = 0;
    inner.dd = 0;
    inner.ddd = 0;
    return inner;
  }

  /** Adds the inner f(v), where v = log(φ p) and p is the logistic function of {@code sign} t. */
  void addInnerOfShare(double sign, double p, double rest) {
    addInner(1, 0, sign * rest, -p * rest, sign * p * rest * (p - rest));
  }

  /** Adds the inner f(v), where v = power d + g(t + cross d), given three derivatives of g. */
  void addInner(double power, double cross, double slope, double bend, double thirdOfG) {
    Jet f = inner;
    double vm = slope;
    double vd = power + cross * vm;
    double vmm = bend;
    double vmd = cross * vmm;
    double vdd = cross * vmd;
    double twist = f.d * thirdOfG;
    value += f.value;
    m += f.d * vm;
    d += f.d * vd;
    mm += f.dd * vm * vm + f.d * vmm;
    md += f.dd * vm * vd + f.d * vmd;
    dd += f.dd * vd * vd + f.d * vdd;
    mmm += (f.ddd * vm * vm + 3 * f.dd * vmm) * vm + twist;
    twist *= cross;
    mmd += f.ddd * vm * vm * vd + f.dd * (vmm * vd + 2 * vmd * vm) + twist;
    twist *= cross;
    mdd += f.ddd * vm * vd * vd + f.dd * (vdd * vm + 2 * vmd * vd) + twist;
    ddd += (f.ddd * vd * vd + 3 * f.dd * vdd) * vd + twist * cross;
  }

  /** Zeroes everything. */
  public void clear() {
    setMean(0, 0, 0, 0);
    setProportional(0);
    psi = 0;
  }
}
