package org.javelinstat.panel.fit;

/**
 * An orthonormal basis over the periods: contrast 0 is their mean, and contrast j sets period j
 * against those before it. The extended design splits into one small regression for each j: pooled
 * over the groups still untreated in period j, and separate for each of the others.
 */
final class Helmert {
  private Helmert() {}

  static double[] contrast(int j, int periods) {
    double[] weights = new double[periods];
    for (int t = 0; t < periods; t++) {
      weights[t] = j == 0 ? 1 / Math.sqrt(periods) : weight(j, t);
    }
    return weights;
  }

  /** The weight of a period in contrast j, for j above 0. */
  static double weight(int j, int period) {
    return period > j ? 0 : (period == j ? j : -1) / Math.sqrt(j * (j + 1.0));
  }
}
