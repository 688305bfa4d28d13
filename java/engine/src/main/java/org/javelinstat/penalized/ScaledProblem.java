package org.javelinstat.penalized;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.replicate.RunControl;

/** An elastic net on the scale where the response, and usually each column, has unit variance. */
final class ScaledProblem {
  /** Ridge regression has no lambda that zeroes the slopes, so its grid starts as this alpha's. */
  private static final double LEAST_ALPHA = 1e-3;

  /** A grid made from the data may end after this many values, ... */
  private static final int SHORTEST_PATH = 5;

  /** ... once R squared is above this, ... */
  private static final double SATURATED = 0.999;

  /** ... or has risen by less than this share of itself. */
  private static final double STALLED = 1e-5;

  private final Moments moments;
  private final NetOptions options;
  private final int columns;

  /** One over the scale of each variable of the moments; 0 for a constant. */
  private final double[] weights;

  private final double[] means;
  private final double responseScale;

  ScaledProblem(Moments moments, NetOptions options) {
    this.moments = moments;
    this.options = options;
    columns = moments.columns();
    int y = columns + 1;
    weights = new double[y + 1];
    means = new double[y + 1];
    for (int j = 1; j <= y; j++) {
      means[j] = moments.mean(j);
      if (moments.varies(j)) {
        weights[j] = options.standardize() ? 1 / Math.sqrt(moments.covariance(j, j)) : 1;
      }
    }
    boolean explicable = options.intercept() ? moments.varies(y) : product(y, y) > 0;
    responseScale = explicable ? Math.sqrt(product(y, y)) : 1;
    weights[y] = explicable ? 1 / responseScale : 0;
  }

  private double product(int j, int k) {
    return moments.covariance(j, k) + (options.intercept() ? 0 : means[j] * means[k]);
  }

  NetPath path(RunControl control) {
    Descent descent = descent();
    double alpha = options.alpha();
    boolean automatic = options.grid().given().length == 0;
    double[] lambdas = automatic ? geometricGrid(descent, control) : givenGrid();
    double[][] coefficients = new double[lambdas.length][];
    double explained = 0;
    int size = 0;
    while (size < lambdas.length) {
      control.checkCancelled();
      if (size > 0 || !automatic) {
        descent.extrapolate(nextStride(lambdas, size));
        double penalty = lambdas[size] / responseScale;
        descent.solve(penalty * alpha, penalty * (1 - alpha), control);
      }
      coefficients[size++] = coefficients(descent);
      double before = explained;
      explained = descent.explained();
      boolean finished = explained > SATURATED || explained - before < STALLED * explained;
      if (automatic && (lambdas[0] == 0 || (size >= SHORTEST_PATH && finished))) {
        break;
      }
    }
    return new NetPath(Arrays.copyOf(lambdas, size), Arrays.copyOf(coefficients, size));
  }

  /** The step to lambda k over the step before it, up to 1. */
  private static double nextStride(double[] lambdas, int k) {
    if (k < 2 || lambdas[k - 2] == lambdas[k - 1]) {
      return 0;
    }
    return Math.min(1, (lambdas[k - 1] - lambdas[k]) / (lambdas[k - 2] - lambdas[k - 1]));
  }

  private Descent descent() {
    double[][] gram = new double[columns][columns];
    double[] target = new double[columns];
    for (int j = 0; j < columns; j++) {
      for (int k = 0; k <= j; k++) {
        gram[j][k] = product(j + 1, k + 1) * weights[j + 1] * weights[k + 1];
        gram[k][j] = gram[j][k];
      }
      target[j] = product(columns + 1, j + 1) * weights[j + 1] * weights[columns + 1];
    }
    double[] factors = Vectors.filled(columns, 1);
    if (options.factors().length > 0) {
      Vectors.setScaled(columns / Vectors.sum(options.factors()), options.factors(), factors);
    }
    return new Descent(gram, target, factors);
  }

  /** Leaves the descent at the first value, where only unpenalised columns have slopes. */
  private double[] geometricGrid(Descent descent, RunControl control) {
    descent.solve(Double.MAX_VALUE, 0, control);
    double[] lambdas = new double[options.grid().size()];
    double step = options.grid().step(moments.count(), columns);
    lambdas[0] = responseScale * descent.entryPenalty() / Math.max(options.alpha(), LEAST_ALPHA);
    for (int k = 1; k < lambdas.length; k++) {
      lambdas[k] = lambdas[k - 1] * step;
    }
    return lambdas;
  }

  private double[] givenGrid() {
    double[] lambdas = options.grid().given().clone();
    Vectors.setScaled(-1, lambdas, lambdas);
    Arrays.sort(lambdas);
    Vectors.setScaled(-1, lambdas, lambdas);
    return lambdas;
  }

  private double[] coefficients(Descent descent) {
    double[] coefficients = new double[columns + 1];
    double intercept = means[columns + 1];
    for (int j = 1; j <= columns; j++) {
      coefficients[j] = descent.slope(j - 1) * weights[j] * responseScale;
      intercept -= coefficients[j] * means[j];
    }
    coefficients[0] = options.intercept() ? intercept : 0;
    return coefficients;
  }
}
