package org.javelinstat.mixed.laplace;

import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.RandomEffects;

/**
 * A model's linear predictors, on internally scaled columns. It is immutable.
 *
 * @param predictors the fixed part of each: the mean's, then the log dispersion's and the zero
 *     inflation's if the model has them
 * @param effects the random terms of all of them
 * @param predictorOfTerm the predictor to which each term belongs
 */
record LaplaceDesign(List<Predictor> predictors, RandomEffects effects, int[] predictorOfTerm) {
  static final int MEAN = 0;
  static final int DISPERSION = 1;
  static final int ZERO = 2;

  /** The fixed part X β + offset of one linear predictor. */
  record Predictor(ColumnBasis fixed, double[] offset) {}

  int rows() {
    return predictors.get(MEAN).offset().length;
  }

  double[][] columns(int predictor) {
    return predictors.get(predictor).fixed().columns();
  }

  /** The predictor of a term; the border, which follows the last term, belongs to the mean. */
  int predictorOf(int term) {
    return term < predictorOfTerm.length ? predictorOfTerm[term] : MEAN;
  }

  /** Whether a predictor moves in the search for the modes. The mean always counts. */
  boolean isRandom(int predictor) {
    for (int owner : predictorOfTerm) {
      if (owner == predictor) {
        return true;
      }
    }
    return predictor == MEAN;
  }

  /** The mean's β on the scaled columns, from that on the caller's. */
  double[] internalBeta(double[] beta) {
    int p = columns(MEAN).length;
    if (beta.length != p) {
      throw new IllegalArgumentException(
          "`start` must have " + p + " fixed effects, but has " + beta.length + ".");
    }
    return predictors.get(MEAN).fixed().fromOriginal(beta);
  }

  /** Whether structural zeros are mixed into the response. */
  boolean isInflated() {
    return predictors.size() > ZERO && (columns(ZERO).length > 0 || isRandom(ZERO));
  }

  /** Whether all rows have one dispersion, whatever the parameters. */
  boolean sharesDispersion() {
    if (predictors.size() <= DISPERSION) {
      return true;
    }
    boolean shared = !isRandom(DISPERSION) && isConstant(predictors.get(DISPERSION).offset());
    for (double[] column : columns(DISPERSION)) {
      shared &= isConstant(column);
    }
    return shared;
  }

  private static boolean isConstant(double[] values) {
    return Arrays.equals(values, 1, values.length, values, 0, values.length - 1);
  }

  /** The coefficients that come nearest to giving every row this value of a predictor. */
  double[] constantFit(int predictor, double eta, double[] sizes) {
    double[][] columns = columns(predictor);
    double[] beta = new double[columns.length];
    for (int j = 0; j < beta.length; j++) {
      double offset = Vectors.dot(sizes, columns[j], predictors.get(predictor).offset());
      beta[j] = (eta * Vectors.dot(sizes, columns[j]) - offset) / Vectors.sum(sizes);
    }
    return beta;
  }

  /** A zero for each predictor and row. */
  double[][] newRowValues() {
    return new double[predictors.size()][rows()];
  }
}
