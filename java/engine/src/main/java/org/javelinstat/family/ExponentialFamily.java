package org.javelinstat.family;

/** A family of generalised linear models, which has Fisher weights and a deviance. */
public interface ExponentialFamily extends Family {
  /** Whether t is the canonical parameter, so that the kernel's curvature is free of y. */
  default boolean isCanonical() {
    return false;
  }

  /** Whether φ only scales the variance, and does not change how it depends on the mean. */
  default boolean isScaleFamily() {
    return hasDispersion();
  }

  /**
   * Sets {@code mm} to the expected second derivative of the kernel, and {@code mmm} and {@code
   * mmd} to that expectation's own derivatives. The default serves a canonical family.
   */
  default void expectedCurvature(double trials, double t, double d, double phi, Jet jet) {
    kernel(0, trials, t, d, phi, jet);
  }

  /** The unscaled deviance of one trial, as R's {@code dev.resids} gives it. */
  double unitDeviance(double y, double mean, double phi);
}
