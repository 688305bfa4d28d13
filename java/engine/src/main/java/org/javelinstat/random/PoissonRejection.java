package org.javelinstat.random;

/**
 * Algorithm PD (Ahrens and Dieter 1982) for a Poisson mean of 10 or more: a rounded-down normal is
 * kept with probability min(1, p/f), where p is the Poisson mass and f the discrete normal's, and
 * the rest of p comes from a Laplace hat. s is the standard deviation.
 */
final class PoissonRejection {
  private static final double NORMAL_PEAK = 1 / Math.sqrt(2 * Math.PI);
  private static final double[] FACTORIAL = {1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880};

  /** The paper's approximation of (log(1 + v) - v) / v^2 for |v| up to 1/4. */
  private static final double[] LOG_SERIES = {
    -0.5, 0.3333333, -0.2500068, 0.2000118, -0.1661269, 0.1421878, -0.1384794, 0.125006
  };

  /** With this many slices of (0, 1), few hold a step of the rounded-down normal. */
  private static final int SLICES = 512;

  /** The normal quantiles at the ends of the slices. */
  private static final double[] EDGES = new double[SLICES + 1];

  /** Far more than the rounding by which a computed quantile can leave its slice. */
  private static final double SLACK = 1e-12;

  static {
    for (int slice = 0; slice <= SLICES / 2; slice++) {
      EDGES[slice] = NormalQuantile.of((double) slice / SLICES);
      EDGES[SLICES - slice] = -EDGES[slice];
    }
  }

  private PoissonRejection() {}

  static double draw(RRandom random, double mean) {
    double s = Math.sqrt(mean);
    double count = roundedNormal(random.normalProbability(), mean, s);
    if (count >= Math.floor(mean - 1.1484)) {
      return count;
    }
    if (count >= 0) {
      double gap = mean - count;
      double u = random.uniform();
      if (6 * mean * mean * u >= gap * gap * gap
          || (1 - u) * normalMass(count, mean, s) <= poissonMass(count, mean)) {
        return count;
      }
    }
    return fromHat(random, mean, s);
  }

  /** ⌊mean + s z⌋ for the quantile z of p, which is needed only if the ends of its slice differ. */
  static double roundedNormal(double p, double mean, double s) {
    int slice = Math.min(SLICES - 1, (int) (p * SLICES));
    double count = Math.floor(mean + s * (EDGES[slice] - SLACK));
    return mean + s * (EDGES[slice + 1] + SLACK) < count + 1
        ? count
        : Math.floor(mean + s * NormalQuantile.of(p));
  }

  private static double fromHat(RRandom random, double mean, double s) {
    while (true) {
      double e = random.exponential();
      double u = 2 * random.uniform() - 1;
      double t = 1.8 + Math.copySign(e, u);
      if (t > -0.6744) {
        double count = Math.floor(mean + s * t);
        double excess = poissonMass(count, mean) - normalMass(count, mean, s);
        if (0.1069 / mean * Math.abs(u) <= excess * Math.exp(e)) {
          return count;
        }
      }
    }
  }

  private static double poissonMass(double count, double mean) {
    if (count < FACTORIAL.length) {
      return Math.exp(-mean) * Math.pow(mean, count) / FACTORIAL[(int) count];
    }
    double stirling = 1 / (12 * count);
    stirling -= 4.8 * stirling * stirling * stirling;
    double gap = mean - count;
    double v = gap / count;
    double exponent =
        Math.abs(v) <= 0.25
            ? count * v * v * Polynomial.at(v, LOG_SERIES)
            : count * Math.log(1 + v) - gap;
    return NORMAL_PEAK / Math.sqrt(count) * Math.exp(exponent - stirling);
  }

  /** The normal's mass on [count, count + 1), by the paper's Hermite expansion. */
  private static double normalMass(double count, double mean, double s) {
    double b1 = 1 / (24 * mean);
    double b2 = 0.3 * b1 * b1;
    double c3 = b1 * b2 / 7;
    double c2 = b2 - 15 * c3;
    double c1 = b1 - 6 * b2 + 45 * c3;
    double c0 = 1 - b1 + 3 * b2 - 15 * c3;
    double z = (count - mean + 0.5) / s;
    double x = z * z;
    return NORMAL_PEAK / s * (((c3 * x + c2) * x + c1) * x + c0) * Math.exp(-x / 2);
  }
}
