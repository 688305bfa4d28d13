package org.javelinstat.penalized;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.replicate.RunControl;

/**
 * A Gaussian elastic net whose penalty is chosen by cross-validation (Friedman, Hastie and
 * Tibshirani 2010). The data are read once: a training set's cross-products come by subtraction,
 * and a fold's squared error is a quadratic form in the coefficients.
 *
 * @param path the fit to all the rows
 * @param errors the cross-validated mean squared error at each lambda
 * @param standardErrors the standard errors of those
 */
public record CrossValidatedNet(NetPath path, double[] errors, double[] standardErrors) {
  /** With fewer rows to a fold, standard errors come from the rows' errors and not the folds'. */
  private static final int SMALLEST_GROUP = 3;

  /** Fits y on the columns x, over the rows of the folds. */
  public static CrossValidatedNet fit(
      double[][] x, double[] y, Folds folds, NetOptions options, RunControl control) {
    double[][] variables = Arrays.copyOf(x, x.length + 1);
    variables[x.length] = y;
    Moments[] parts = Moments.of(variables, folds.rows(), control);
    Moments all = Moments.sum(parts);
    NetPath path = new ScaledProblem(all, options).path(control);
    double[] lambdas = path.lambdas();
    boolean grouped = all.count() >= SMALLEST_GROUP * parts.length;
    double[] errors = new double[lambdas.length];
    double[] squares = new double[lambdas.length];
    for (int f = 0; f < parts.length; f++) {
      NetPath trained = new ScaledProblem(all.without(parts[f]), options).path(control);
      for (int k = 0; k < lambdas.length; k++) {
        double error = parts[f].squaredError(trained.at(lambdas[k]));
        errors[k] += error;
        squares[k] +=
            grouped
                ? error * error / parts[f].count()
                : fourthPowers(x, y, folds.rows()[f], trained.at(lambdas[k]));
      }
    }
    Vectors.setScaled(1 / all.count(), errors, errors);
    double degrees = (grouped ? parts.length : all.count()) - 1;
    double[] standardErrors = new double[lambdas.length];
    for (int k = 0; k < lambdas.length; k++) {
      double variance = squares[k] / all.count() - errors[k] * errors[k];
      standardErrors[k] = Math.sqrt(Math.max(0, variance) / degrees);
    }
    return new CrossValidatedNet(path, errors, standardErrors);
  }

  private static double fourthPowers(double[][] x, double[] y, int[] rows, double[] coefficients) {
    double sum = 0;
    for (int i : rows) {
      double residual = y[i] - coefficients[0];
      for (int j = 0; j < x.length; j++) {
        residual -= coefficients[j + 1] * x[j][i];
      }
      sum += residual * residual * residual * residual;
    }
    return sum;
  }

  /** The place on the path of the largest lambda with the least error. */
  public int best() {
    int best = 0;
    for (int k = 1; k < errors.length; k++) {
      if (errors[k] < errors[best]) {
        best = k;
      }
    }
    return best;
  }

  /** The place of the largest lambda whose error is within one standard error of the least. */
  public int simplest() {
    int best = best();
    int k = 0;
    while (errors[k] > errors[best] + standardErrors[best]) {
      k++;
    }
    return k;
  }
}
