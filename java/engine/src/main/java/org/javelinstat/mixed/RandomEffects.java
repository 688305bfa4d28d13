package org.javelinstat.mixed;

import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.covariance.Covariance;

/**
 * A model's random terms on internally scaled columns, and the parameters θ of all their
 * covariances. The search runs on the scaled columns; {@link #reported} and {@link #internal}
 * translate to and from the caller's. It is immutable.
 */
public final class RandomEffects {
  /** A fit is singular when a relative standard deviation on the scaled columns is below this. */
  private static final double SINGULAR = 1e-4;

  private final List<RandomTerm> terms;
  private final EffectLayout layout;
  private final ColumnBasis[] bases;
  private final double[][][] columns;
  private final int[] firstParameter;

  /** Scales each term's columns to the weighted sum of squares {@code total}. */
  public RandomEffects(List<RandomTerm> terms, double[] weights, double total) {
    this.terms = terms;
    layout = new EffectLayout(terms);
    bases = new ColumnBasis[terms.size()];
    columns = new double[terms.size()][][];
    firstParameter = new int[terms.size() + 1];
    for (int t = 0; t < terms.size(); t++) {
      bases[t] = scale(terms.get(t), weights, total);
      columns[t] = bases[t].columns();
      firstParameter[t + 1] = firstParameter[t] + covariance(t).count();
    }
  }

  private static ColumnBasis scale(RandomTerm term, double[] weights, double total) {
    Covariance.Invariance invariance = term.covariance().invariance();
    if (invariance == Covariance.Invariance.NONE) {
      return ColumnBasis.scaled(term.columns(), Vectors.filled(term.width(), 1));
    }
    if (invariance == Covariance.Invariance.LINEAR) {
      ColumnBasis basis = ColumnBasis.orthogonal(term.columns(), weights, total);
      if (basis.rank() == term.width()) {
        return basis;
      }
    }
    double[] sizes = new double[term.width()];
    for (int j = 0; j < sizes.length; j++) {
      sizes[j] = Vectors.dot(weights, term.columns()[j], term.columns()[j]);
    }
    double mean = Vectors.sum(sizes) / sizes.length;
    double[] factors = new double[sizes.length];
    for (int j = 0; j < sizes.length; j++) {
      double size = invariance == Covariance.Invariance.COMMON_SCALE ? mean : sizes[j];
      factors[j] = size > 0 ? Math.sqrt(total / size) : 1;
    }
    return ColumnBasis.scaled(term.columns(), factors);
  }

  /** The terms, as the caller gave them. */
  public List<RandomTerm> terms() {
    return terms;
  }

  /** Each term's scaled columns. */
  public double[][][] columns() {
    return columns;
  }

  /** A new workspace for these terms with so many border columns. */
  public PenalizedSystem newSystem(int border) {
    return new PenalizedSystem(terms, layout, border);
  }

  /** The number of random effects. */
  public int size() {
    return layout.size();
  }

  /** For each level of a term, the place of its first effect in a vector of all of them. */
  public int[] places(int term) {
    return layout.places(term);
  }

  /** The change from a term's own columns to its scaled ones. */
  public ColumnBasis basis(int term) {
    return bases[term];
  }

  /** The length of θ. */
  public int parameterCount() {
    return firstParameter[terms.size()];
  }

  private Covariance covariance(int term) {
    return terms.get(term).covariance();
  }

  /** A zero matrix the size of each term's Λ. */
  public double[][] newFactors() {
    double[][] lambda = new double[terms.size()][];
    for (int t = 0; t < lambda.length; t++) {
      lambda[t] = new double[covariance(t).factorLength()];
    }
    return lambda;
  }

  /** Fills each term's Λ from the θ that begins {@code parameters}. */
  public void factors(double[] parameters, double[][] lambda) {
    for (int t = 0; t < lambda.length; t++) {
      covariance(t).factor(parameters, firstParameter[t], lambda[t]);
    }
  }

  /** Turns a gradient in each term's Λ into one in θ, at the beginning of {@code gradient}. */
  public void pullBack(double[] parameters, double[][] lambdaGradient, double[] gradient) {
    for (int t = 0; t < lambdaGradient.length; t++) {
      covariance(t).pullBack(parameters, firstParameter[t], lambdaGradient[t], gradient);
    }
  }

  /** The θ of each term's given covariance root. */
  public double[] parameters(double[][] roots) {
    double[] theta = new double[parameterCount()];
    for (int t = 0; t < roots.length; t++) {
      double[] own = covariance(t).parameters(roots[t]);
      System.arraycopy(own, 0, theta, firstParameter[t], own.length);
    }
    return theta;
  }

  /** The θ of the caller's columns, from that of the scaled ones. */
  public double[] reported(double[] internal) {
    double[][] lambda = newFactors();
    factors(internal, lambda);
    for (int t = 0; t < lambda.length; t++) {
      lambda[t] = bases[t].toOriginal(lambda[t]);
    }
    return parameters(lambda);
  }

  /** The θ of the scaled columns, from that of the caller's. */
  public double[] internal(double[] reported) {
    if (reported.length != parameterCount()) {
      throw new IllegalArgumentException(
          "`theta` must have " + parameterCount() + " values, but has " + reported.length + ".");
    }
    double[][] lambda = newFactors();
    factors(reported, lambda);
    for (int t = 0; t < lambda.length; t++) {
      lambda[t] = bases[t].fromOriginal(lambda[t]);
    }
    return parameters(lambda);
  }

  /** The θ at which every scaled column has an independent effect with this deviation. */
  public double[] uniform(double deviation) {
    return independent(Vectors.filled(terms.size(), deviation));
  }

  /** The same with a deviation for each term. An unscaled column counts by its largest entry. */
  public double[] independent(double[] deviations) {
    double[][] roots = new double[terms.size()][];
    for (int t = 0; t < roots.length; t++) {
      double[] diagonal = Vectors.filled(columns[t].length, deviations[t]);
      for (int a = 0;
          a < diagonal.length && covariance(t).invariance() == Covariance.Invariance.NONE;
          a++) {
        double largest = 0;
        for (double value : columns[t][a]) {
          largest = Math.max(largest, Math.abs(value));
        }
        diagonal[a] /= largest > 0 ? largest : 1;
      }
      roots[t] = Matrices.diagonal(diagonal);
    }
    return parameters(roots);
  }

  /** The effects T Λ u on the caller's columns, term by term and level by level. */
  public double[] toOriginal(double[][] lambda, double[] u) {
    double[] b = new double[size()];
    int at = 0;
    for (int t = 0; t < lambda.length; t++) {
      int k = columns[t].length;
      double[] root = bases[t].toOriginal(Arrays.copyOf(lambda[t], k * k));
      for (int place : places(t)) {
        for (int e = 0; e < k * k; e++) {
          b[at + e % k] += root[e] * u[place + e / k];
        }
        at += k;
      }
    }
    return b;
  }

  /** The precision of the effects. */
  public Chains chains() {
    return layout.chains();
  }

  /** The term that a parameter of θ belongs to. */
  public int termOf(int parameter) {
    int t = 0;
    while (parameter >= firstParameter[t + 1]) {
      t++;
    }
    return t;
  }

  /** Whether a parameter of θ is a standard deviation. */
  public boolean isScale(int parameter) {
    int t = termOf(parameter);
    return covariance(t).isScale(parameter - firstParameter[t]);
  }

  /** Whether some term's covariance is singular at this internal θ, whose typical size is given. */
  public boolean isSingular(double[] internal, double unit) {
    for (int m = 0; m < parameterCount(); m++) {
      if (isScale(m) && Math.abs(internal[m]) < SINGULAR * unit) {
        return true;
      }
    }
    return false;
  }

  /**
   * A guess at the deviance's second derivative in each parameter of θ: the expected information if
   * each term were alone and balanced.
   *
   * @param information the sum of the rows' weights in the penalised system
   */
  public double[] curvatures(double[] internal, double information) {
    double[] curvatures = new double[parameterCount()];
    for (int t = 0; t < terms.size(); t++) {
      double[] sampling = Vectors.filled(columns[t].length, terms.get(t).levels() / information);
      CurvatureGuess.fill(terms.get(t), internal, firstParameter[t], sampling, curvatures);
    }
    return curvatures;
  }

  /** The same guess, with each column's information taken from an assembled system. */
  public double[] curvatures(double[] internal, PenalizedSystem system) {
    double[] curvatures = new double[parameterCount()];
    for (int t = 0; t < terms.size(); t++) {
      double[] sampling = new double[columns[t].length];
      for (int a = 0; a < sampling.length; a++) {
        sampling[a] = terms.get(t).levels() / Vectors.sum(system.sumsOfSquares(t, a));
      }
      CurvatureGuess.fill(terms.get(t), internal, firstParameter[t], sampling, curvatures);
    }
    return curvatures;
  }
}
