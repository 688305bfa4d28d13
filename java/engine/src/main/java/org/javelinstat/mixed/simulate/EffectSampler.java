package org.javelinstat.mixed.simulate;

import java.util.List;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.covariance.ScaledCorrelation;
import org.javelinstat.mixed.covariance.SerialCovariance;
import org.javelinstat.random.RRandom;

/** Draws Z b, with b = scale Λ u and u standard normal, term by term and level by level. */
public final class EffectSampler {
  private final List<RandomTerm> terms;
  private final double[][] roots;

  /** A sampler for terms whose covariances have the parameters θ, one term after another. */
  public EffectSampler(List<RandomTerm> terms, double[] theta, double scale) {
    this.terms = terms;
    roots = new double[terms.size()][];
    int at = 0;
    for (int t = 0; t < roots.length; t++) {
      RandomTerm term = terms.get(t);
      roots[t] = new double[term.covariance().factorLength()];
      term.covariance().factor(theta, at, roots[t]);
      if (term.covariance() instanceof SerialCovariance) {
        roots[t][0] *= scale;
      } else {
        Vectors.setScaled(scale, roots[t], roots[t]);
      }
      if (term.covariance() instanceof ScaledCorrelation) {
        // The same normals give glmmTMB's effects only through the Cholesky factor.
        roots[t] = Matrices.lowerRoot(roots[t], term.width());
      }
      at += term.covariance().count();
    }
  }

  /** Adds new effects to a linear predictor. */
  public void addTo(double[] predictor, RRandom random) {
    for (int t = 0; t < roots.length; t++) {
      RandomTerm term = terms.get(t);
      int k = term.width();
      double[] u = new double[k * term.levels()];
      random.fillNormal(u, 0, u.length);
      double[] b =
          term.covariance() instanceof SerialCovariance
              ? series(roots[t], u)
              : Matrices.multiply(roots[t], u, k, k, term.levels());
      int[] level = term.level();
      for (int a = 0; a < k; a++) {
        double[] z = term.columns()[a];
        for (int i = 0; i < predictor.length; i++) {
          predictor[i] += z[i] * b[a + level[i] * k];
        }
      }
    }
  }

  /** Turns normals into each group's series, given its standard deviation and correlations. */
  private static double[] series(double[] steps, double[] u) {
    for (int i = 0; i < u.length; i++) {
      int time = i % steps.length;
      u[i] *= steps[0];
      if (time > 0) {
        double rho = steps[time];
        u[i] = rho * u[i - 1] + Math.sqrt(1 - rho * rho) * u[i];
      }
    }
    return u;
  }

  /** Moves the stream past the effects of one replicate. */
  void skip(RRandom random) {
    for (RandomTerm term : terms) {
      random.skipNormals((long) term.width() * term.levels());
    }
  }
}
