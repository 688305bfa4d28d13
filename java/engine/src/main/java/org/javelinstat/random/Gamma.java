package org.javelinstat.random;

/**
 * {@code rgamma}: algorithm GS (Ahrens and Dieter 1974) for a shape below 1, and GD (Ahrens and
 * Dieter 1982) otherwise. GD returns (s + t/2)^2, where s^2 = shape - 1/2 and t is nearly normal.
 */
public final class Gamma implements Sampler {
  /** The paper's seven digits of the square root of 32; more would leave R's stream. */
  private static final double ROOT_32 = 5.656854;

  /** The Laplace hat is needed only to the right of this t. */
  private static final double HAT_START = -0.71874483771719;

  /** The log quotient at t = 0, as a series in 1 / shape. */
  private static final double[] CENTRE_SERIES = {
    0, 0.04166669, 0.02083148, 0.00801191, 0.00144121, -7.388e-5, 2.4511e-4, 2.424e-4
  };

  /** The paper's approximation of (log(1 + v) - v + v^2/2) / v^3 for |v| up to 1/4. */
  private static final double[] LOG_SERIES = {
    0.3333333, -0.250003, 0.2000062, -0.1662921, 0.1423657, -0.1367177, 0.1233795
  };

  private final double shape;
  private final double scale;
  private final double s;
  private final double logQuotientAtZero;
  private final double hatCentre;
  private final double hatScale;
  private final double hatHeight;

  /** Prepares for this shape and scale. */
  public Gamma(double shape, double scale) {
    this.shape = shape;
    this.scale = scale;
    s = Math.sqrt(shape - 0.5);
    logQuotientAtZero = Polynomial.at(1 / shape, CENTRE_SERIES);
    if (shape <= 3.686) {
      hatCentre = 0.463 + s + 0.178 * (shape - 0.5);
      hatScale = 1.235;
      hatHeight = 0.195 / s - 0.079 + 0.16 * s;
    } else if (shape <= 13.022) {
      hatCentre = 1.654 + 0.0076 * (shape - 0.5);
      hatScale = 1.68 / s + 0.275;
      hatHeight = 0.062 / s + 0.024;
    } else {
      hatCentre = 1.77;
      hatScale = 0.75;
      hatHeight = 0.1515 / s;
    }
  }

  boolean hasShape(double otherShape) {
    return shape == otherShape;
  }

  @Override
  public double draw(RRandom random) {
    return drawWithScale(random, scale);
  }

  /** The set-up depends on the shape alone, so it serves any scale. */
  double drawWithScale(RRandom random, double factor) {
    if (shape > 0 && factor > 0) {
      if (Double.isInfinite(shape) || Double.isInfinite(factor)) {
        return Double.POSITIVE_INFINITY;
      }
      return shape < 1 ? factor * smallShape(random) : largeShape(random, factor);
    }
    boolean degenerate = shape == 0 || factor == 0;
    return degenerate && !Double.isNaN(shape + factor) ? 0 : Double.NaN;
  }

  private double smallShape(RRandom random) {
    double area = 1 + shape * (1 / Math.E);
    while (true) {
      double p = area * random.uniform();
      double x = p < 1 ? Math.exp(Math.log(p) / shape) : -Math.log((area - p) / shape);
      if (random.exponential() >= (p < 1 ? x : (1 - shape) * Math.log(x))) {
        return x;
      }
    }
  }

  private double largeShape(RRandom random, double factor) {
    double t = random.normal();
    double root = s + t / 2;
    if (t >= 0) {
      return factor * (root * root);
    }
    double u = random.uniform();
    if ((ROOT_32 - 12 * s) * u <= t * t * t || (root > 0 && Math.log(1 - u) <= logQuotient(t))) {
      return factor * (root * root);
    }
    root = s + fromHat(random) / 2;
    return factor * root * root;
  }

  private double fromHat(RRandom random) {
    while (true) {
      double e = random.exponential();
      double u = 2 * random.uniform() - 1;
      double t = hatCentre + Math.copySign(hatScale * e, u);
      if (t >= HAT_START) {
        double q = logQuotient(t);
        if (q > 0 && hatHeight * Math.abs(u) <= Math.expm1(q) * Math.exp(e - t * t / 2)) {
          return t;
        }
      }
    }
  }

  /** The log of the density of t over the normal density. */
  private double logQuotient(double t) {
    double v = t / (2 * s);
    if (Math.abs(v) <= 0.25) {
      return logQuotientAtZero + t * t / 2 * Polynomial.at(v, LOG_SERIES) * v;
    }
    return logQuotientAtZero - s * t + t * t / 4 + (2 * shape - 1) * Math.log(1 + v);
  }
}
