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

  /**
   * Adds f(v), where v = {@code power} d + g(t + {@code cross} d). The dispersion part of {@code f}
   * holds its derivatives in v.
   */
  void addChained(Jet f, Argument v) {
    double vm = v.slope();
    double vd = v.power() + v.cross() * vm;
    double vmm = v.bend();
    double vmd = v.cross() * vmm;
    double vdd = v.cross() * vmd;
    double twist = f.d * v.twist();
    value += f.value;
    m += f.d * vm;
    d += f.d * vd;
    mm += f.dd * vm * vm + f.d * vmm;
    md += f.dd * vm * vd + f.d * vmd;
    dd += f.dd * vd * vd + f.d * vdd;
    mmm += (f.ddd * vm * vm + 3 * f.dd * vmm) * vm + twist;
    twist *= v.cross();
    mmd += f.ddd * vm * vm * vd + f.dd * (vmm * vd + 2 * vmd * vm) + twist;
    twist *= v.cross();
    mdd += f.ddd * vm * vd * vd + f.dd * (vdd * vm + 2 * vmd * vd) + twist;
    ddd += (f.ddd * vd * vd + 3 * f.dd * vdd) * vd + twist * v.cross();
  }

  /** v = power d + g(t + cross d), with the three derivatives of g. */
  record Argument(double power, double cross, double slope, double bend, double twist) {
    /** The logarithm of φ p, where p is the logistic function of {@code sign} t. */
    static Argument ofShare(double sign, double p, double rest) {
      return new Argument(1, 0, sign * rest, -p * rest, sign * p * rest * (p - rest));
    }
  }

  /** Zeroes everything. */
  public void clear() {
    setMean(0, 0, 0, 0);
    setProportional(0);
  }
}
