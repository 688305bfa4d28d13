package org.javelinstat.mixed;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;

/**
 * Products of ZΛ and its transpose with vectors. Row values come as one array for each linear
 * predictor, and effects by their places. An instance is a workspace for one thread.
 */
public final class EffectProducts {
  private final RandomEffects effects;
  private final int[] predictorOfTerm;

  /** A value for each term, column and level: the last result of {@link #sumByLevel}. */
  private final double[][][] sums;

  private final double[][] scratch;
  private final RowSums[] byLevel;

  /** Products for terms that all belong to the one linear predictor. */
  public EffectProducts(RandomEffects effects) {
    this(effects, new int[effects.terms().size()]);
  }

  /** Products for terms that belong to the given linear predictors. */
  public EffectProducts(RandomEffects effects, int[] predictorOfTerm) {
    this.effects = effects;
    this.predictorOfTerm = predictorOfTerm;
    sums = new double[predictorOfTerm.length][][];
    scratch = new double[predictorOfTerm.length][];
    byLevel = new RowSums[predictorOfTerm.length];
    for (int t = 0; t < sums.length; t++) {
      RandomTerm term = effects.terms().get(t);
      sums[t] = new double[term.width()][term.levels()];
      scratch[t] = new double[term.levels()];
      byLevel[t] = new RowSums(term.level());
    }
  }

  /** Adds Z Λ u to the linear predictors. */
  public void addTo(double[][] lambda, double[] u, double[][] predictors) {
    for (int t = 0; t < sums.length; t++) {
      int k = sums[t].length;
      int[] places = effects.places(t);
      double[] b = scratch[t];
      for (int a = 0; a < k; a++) {
        Arrays.fill(b, 0);
        for (int j = 0; j < k; j++) {
          gather(lambda[t][a + j * k], u, places, j, b);
        }
        spread(
            b,
            effects.terms().get(t).level(),
            effects.columns()[t][a],
            predictors[predictorOfTerm[t]]);
      }
    }
  }

  private static void gather(double factor, double[] u, int[] places, int column, double[] out) {
    for (int level = 0; level < out.length; level++) {
      out[level] += factor * u[places[level] + column];
    }
  }

  private static void spread(double[] b, int[] level, double[] z, double[] out) {
    for (int i = 0; i < level.length; i++) {
      out[i] += z[i] * b[level[i]];
    }
  }

  /** Forms Z' v, which the next two methods use, and returns it by term, column and level. */
  public double[][][] sumByLevel(double[][] values) {
    for (int t = 0; t < sums.length; t++) {
      for (int a = 0; a < sums[t].length; a++) {
        byLevel[t].sum(effects.columns()[t][a], values[predictorOfTerm[t]], sums[t][a]);
      }
    }
    return sums;
  }

  /** Sets the effects' places in {@code out} to Λ' Z' v. */
  public void project(double[][] lambda, double[] out) {
    for (int t = 0; t < sums.length; t++) {
      int k = sums[t].length;
      int[] places = effects.places(t);
      double[] sum = scratch[t];
      for (int j = 0; j < k; j++) {
        Vectors.setScaled(lambda[t][j * k], sums[t][0], sum);
        for (int a = 1; a < k; a++) {
          Vectors.addScaled(lambda[t][a + j * k], sums[t][a], sum);
        }
        for (int level = 0; level < places.length; level++) {
          out[places[level] + j] = sum[level];
        }
      }
    }
  }

  /** Adds the derivatives of v' Z Λ u in each term's Λ. */
  public void addGradient(double[] u, double[][] lambdaGradient) {
    for (int t = 0; t < sums.length; t++) {
      int k = sums[t].length;
      int[] places = effects.places(t);
      for (int j = 0; j < k; j++) {
        for (int a = 0; a < k; a++) {
          double sum = 0;
          for (int level = 0; level < places.length; level++) {
            sum += sums[t][a][level] * u[places[level] + j];
          }
          lambdaGradient[t][a + j * k] += sum;
        }
      }
    }
  }
}
