package org.javelinstat.mixed.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.mixed.EffectLayout;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.PenalizedSystem;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.RandomTerm;

/**
 * The design φ = X β + Z b of the rows' parameters, which has all n rows for the first parameter,
 * then all for the second, and so on. Its columns are scaled by their effect on the mean.
 *
 * @param weights the n rows' weights
 * @param observations the number of rows with a positive weight
 */
record ParameterDesign(
    ColumnBasis fixed, RandomEffects effects, double[] weights, double observations) {

  /** Scales a design, given the mean's gradient at some reasonable parameters. */
  static ParameterDesign of(MixedDesign design, double[] weights, double[] gradient) {
    int observations = 0;
    for (double weight : weights) {
      observations += weight > 0 ? 1 : 0;
    }
    double[] influence = new double[gradient.length];
    for (int e = 0; e < influence.length; e++) {
      influence[e] = weights[e % weights.length] * gradient[e] * gradient[e];
    }
    return new ParameterDesign(
        ColumnBasis.orthogonal(design.fixed(), influence, observations),
        new RandomEffects(design.terms(), influence, observations),
        weights,
        observations);
  }

  /** A system for the n rows of the linearised model. */
  PenalizedSystem newSystem(int border) {
    List<RandomTerm> terms = new ArrayList<>();
    for (RandomTerm term : effects.terms()) {
      int[] level = Arrays.copyOf(term.level(), weights.length);
      double[][] columns = new double[term.width()][weights.length];
      terms.add(new RandomTerm(level, term.levels(), columns, term.covariance()));
    }
    return new PenalizedSystem(terms, new EffectLayout(terms), border);
  }

  /** Each term's columns in the model linearised with this gradient. */
  double[][][] linearTerms(double[] gradient) {
    double[][][] z = new double[effects.terms().size()][][];
    for (int t = 0; t < z.length; t++) {
      z[t] = linear(effects.columns()[t], gradient);
    }
    return z;
  }

  /** The derivatives of the n means in the coefficients of some columns, by the chain rule. */
  double[][] linear(double[][] columns, double[] gradient) {
    int n = weights.length;
    double[][] linear = new double[columns.length][n];
    for (int a = 0; a < columns.length; a++) {
      for (int at = 0; at < gradient.length; at += n) {
        for (int i = 0; i < n; i++) {
          linear[a][i] += columns[a][at + i] * gradient[at + i];
        }
      }
    }
    return linear;
  }
}
