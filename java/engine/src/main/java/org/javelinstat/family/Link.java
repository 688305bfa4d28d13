package org.javelinstat.family;

import org.apache.commons.math3.special.Erf;
import org.javelinstat.random.NormalQuantile;

/** A link function g, with g(μ) = η. The mean is NaN where η is not allowed. */
public enum Link {
  IDENTITY,
  LOG,
  LOGIT,
  PROBIT,
  CLOGLOG,
  CAUCHIT,
  SQRT,
  INVERSE,
  INVERSE_SQUARE;

  private static final double ROOT_TWO = Math.sqrt(2);
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  /** η = g(μ). */
  public double predictor(double mean) {
    return switch (this) {
      case IDENTITY -> mean;
      case LOG -> Math.log(mean);
      case LOGIT -> Math.log(mean / (1 - mean));
      case PROBIT -> NormalQuantile.of(mean);
      case CLOGLOG -> Math.log(-Math.log1p(-mean));
      case CAUCHIT -> Math.tan(Math.PI * (mean - 0.5));
      case SQRT -> Math.sqrt(mean);
      case INVERSE -> 1 / mean;
      case INVERSE_SQUARE -> 1 / (mean * mean);
    };
  }

  /** μ = g⁻¹(η). */
  public double mean(double eta) {
    return switch (this) {
      case IDENTITY -> eta;
      case LOG -> Math.exp(eta);
      case LOGIT -> 1 / (1 + Math.exp(-eta));
      case PROBIT -> Erf.erfc(-eta / ROOT_TWO) / 2;
      case CLOGLOG -> -Math.expm1(-Math.exp(eta));
      case CAUCHIT -> Math.atan2(1, -eta) / Math.PI;
      case SQRT -> eta > 0 ? eta * eta : Double.NaN;
      case INVERSE -> 1 / eta;
      case INVERSE_SQUARE -> 1 / Math.sqrt(eta);
    };
  }

  /** dμ/dη, given both η and its μ. */
  public double slope(double eta, double mean) {
    return switch (this) {
      case IDENTITY -> 1;
      case LOG -> mean;
      case LOGIT -> mean * (1 - mean);
      case PROBIT -> Math.exp(-eta * eta / 2) / ROOT_TWO_PI;
      case CLOGLOG -> Math.exp(eta - Math.exp(eta));
      case CAUCHIT -> 1 / (Math.PI * (1 + eta * eta));
      case SQRT -> 2 * eta;
      case INVERSE -> -mean * mean;
      case INVERSE_SQUARE -> -mean * mean * mean / 2;
    };
  }

  /** Whether η keeps its scale when the response changes its units. */
  public boolean isUnitFree() {
    return this != IDENTITY && this != SQRT && this != INVERSE && this != INVERSE_SQUARE;
  }

  /** 1 − μ, to full relative accuracy. */
  double complement(double eta, double mean) {
    if (mean < 0.9) {
      return 1 - mean;
    }
    return switch (this) {
      case LOGIT, PROBIT, CAUCHIT -> mean(-eta);
      case CLOGLOG -> Math.exp(-Math.exp(eta));
      case LOG -> -Math.expm1(eta);
      default -> 1 - mean;
    };
  }

  /** μ'' / μ'. */
  double bend(double eta, double mean) {
    return switch (this) {
      case IDENTITY -> 0;
      case LOG -> 1;
      case LOGIT -> 1 - 2 * mean;
      case PROBIT -> -eta;
      case CLOGLOG -> 1 - Math.exp(eta);
      case CAUCHIT -> -2 * eta / (1 + eta * eta);
      case SQRT -> 1 / eta;
      case INVERSE -> -2 / eta;
      case INVERSE_SQUARE -> -1.5 / eta;
    };
  }

  /** μ''' / μ', given μ'' / μ'. */
  double twist(double eta, double mean, double bend) {
    return switch (this) {
      case IDENTITY, SQRT -> 0;
      case LOG -> 1;
      case LOGIT -> 1 - 6 * mean * (1 - mean);
      case PROBIT -> eta * eta - 1;
      case CLOGLOG -> bend * bend + bend - 1;
      case CAUCHIT -> 2 * bend * bend - 2 / (1 + eta * eta);
      case INVERSE -> 6 / (eta * eta);
      case INVERSE_SQUARE -> 3.75 / (eta * eta);
    };
  }

  /** The nearest η at which neither μ nor 1 − μ underflows. */
  double representable(double eta) {
    return switch (this) {
      case PROBIT -> Math.max(-30, Math.min(30, eta));
      case CLOGLOG -> Math.max(-500, Math.min(6, eta));
      default -> eta;
    };
  }
}
