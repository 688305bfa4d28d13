package org.javelinstat.api.mixed;

import org.javelinstat.family.Link;

/** The link g between a mean μ and its linear predictor. */
public enum LinkFunction {
  /** μ. */
  IDENTITY,
  /** log μ. */
  LOG,
  /** log(μ / (1 − μ)). */
  LOGIT,
  /** The normal quantile. */
  PROBIT,
  /** log(−log(1 − μ)). */
  CLOGLOG,
  /** The Cauchy quantile. */
  CAUCHIT,
  /** √μ. */
  SQRT,
  /** 1 / μ. */
  INVERSE,
  /** 1 / μ². */
  INVERSE_SQUARE;

  /** {@return the mean at a linear predictor} */
  public double mean(double predictor) {
    return engine().mean(predictor);
  }

  Link engine() {
    return Link.valueOf(name());
  }
}
