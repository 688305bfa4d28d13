package org.javelinstat.mixed.gaussian;

/**
 * Levels of the first term, a scalar one, that each stand for several independent levels of one
 * size s. Such a level's rows must carry no fixed effect and no other term. They then hold the
 * levels' pooled sum of squares, and the criterion lacks only log(1 + s λ²) for each level beyond
 * the first.
 *
 * @param sizes each level's weighted sum of squares of the term's scaled column
 * @param extra how many more levels each stands for
 */
record PooledLevels(double[] sizes, double[] extra) {
  static final PooledLevels NONE = new PooledLevels(new double[0], new double[0]);

  double logDeterminant(double[][] lambda) {
    double sum = 0;
    for (int level = 0; level < extra.length; level++) {
      if (extra[level] > 0) {
        sum += extra[level] * Math.log1p(sizes[level] * lambda[0][0] * lambda[0][0]);
      }
    }
    return sum;
  }

  void addGradient(double[][] lambda, double[][] lambdaGradient) {
    for (int level = 0; level < extra.length; level++) {
      lambdaGradient[0][0] += extra[level] * slope(level, lambda[0][0]);
    }
  }

  /** Adds the expected information. */
  void addCurvature(double[] theta, double[] curvatures) {
    for (int level = 0; level < extra.length; level++) {
      curvatures[0] += extra[level] * Math.pow(slope(level, theta[0]), 2);
    }
  }

  private double slope(int level, double lambda) {
    return 2 * sizes[level] * lambda / (1 + sizes[level] * lambda * lambda);
  }
}
