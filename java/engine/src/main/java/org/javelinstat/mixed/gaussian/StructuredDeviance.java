package org.javelinstat.mixed.gaussian;

import java.util.Arrays;
import java.util.Optional;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.VarianceSearch;
import org.javelinstat.mixed.residual.ResidualStructure;
import org.javelinstat.optim.Minimum;

/**
 * The profiled criterion as a function of θ and then the free parameters of a residual structure:
 * that of the whitened data, plus log |C|. The gradient is exact in θ, and by differences in the
 * rest.
 */
final class StructuredDeviance implements VarianceSearch.Deviance {
  /** A difference step in parameters of order one, which balances truncation and rounding. */
  private static final double STEP = 5e-5;

  /** A slope this many times the bias of a one-sided difference needs no second side. */
  private static final double STEEP = 10;

  /** The step for second derivatives, as a share of a guessed standard error or of one. */
  private static final double WIDE_STEP = 1e-2;

  /** A smaller guess at the curvature would allow a first step far beyond order one. */
  private static final double LEAST_CURVATURE = 4;

  /** A later start must do better by this much, so that a tie keeps the first. */
  private static final double TIE = 1e-5;

  private final ProfiledDeviance profiled;
  private final RandomEffects effects;
  private final ResidualStructure structure;
  private final Whitening whitening;
  private final int thetaCount;

  /** The structure's internal parameters, at which the cross-products stand if assembled. */
  private final double[] internal;

  /** The last second derivative seen in each free parameter, or NaN to ask for both sides. */
  private final double[] bends;

  private boolean assembled;
  private double logDeterminant;
  private double[] optimum = new double[0];

  StructuredDeviance(
      ProfiledDeviance profiled,
      RandomEffects effects,
      ResidualStructure structure,
      Whitening whitening) {
    this.profiled = profiled;
    this.effects = effects;
    this.structure = structure;
    this.whitening = whitening;
    thetaCount = effects.parameterCount();
    internal = new double[structure.held().length];
    bends = Vectors.filled(internal.length, Double.NaN);
  }

  /** Searches from each start, leaves the cross-products at the best, and returns its θ. */
  Minimum minimize() {
    Minimum best = null;
    for (double[] start : structure.starts()) {
      Minimum found = VarianceSearch.minimize(this, effects, begin(start));
      if (best == null || found.value() < best.value() - TIE || !Double.isFinite(best.value())) {
        best = found;
      }
    }
    optimum = best.point();
    return new Minimum(theta(optimum), value(optimum), best.converged(), best.evaluations());
  }

  private double[] begin(double[] start) {
    System.arraycopy(start, 0, internal, 0, start.length);
    assemble();
    double[] x = Arrays.copyOf(profiled.momentStart(), thetaCount + start.length);
    int next = thetaCount;
    for (int k = 0; k < start.length; k++) {
      if (!structure.held()[k]) {
        x[next++] = start[k];
      }
    }
    return Arrays.copyOf(x, next);
  }

  private void assemble() {
    logDeterminant = whitening.assemble(internal);
    profiled.hold(structure.sigma() / whitening.sigma(1));
    assembled = true;
  }

  private double[] theta(double[] x) {
    return Arrays.copyOf(x, thetaCount);
  }

  @Override
  public double value(double[] x) {
    for (int k = 0, next = thetaCount; k < internal.length; k++) {
      if (!structure.held()[k]) {
        assembled &= internal[k] == x[next];
        internal[k] = x[next++];
      }
    }
    if (!assembled) {
      assemble();
    }
    return Double.isFinite(logDeterminant)
        ? profiled.value(theta(x)) + logDeterminant
        : Double.POSITIVE_INFINITY;
  }

  private static double[] moved(double[] x, int parameter, double step) {
    double[] moved = x.clone();
    moved[parameter] += step;
    return moved;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    profiled.gradient(theta(x), gradient);
    double centre = value(x);
    for (int m = thetaCount; m < x.length; m++) {
      double up = value(moved(x, m, STEP));
      double bias = bends[m - thetaCount] * STEP / 2;
      gradient[m] = (up - centre) / STEP - bias;
      if (!(Math.abs(gradient[m]) > STEEP * Math.max(Math.abs(bias), LEAST_CURVATURE * STEP))) {
        double down = value(moved(x, m, -STEP));
        gradient[m] = (up - down) / (2 * STEP);
        bends[m - thetaCount] = (up - 2 * centre + down) / (STEP * STEP);
      }
    }
  }

  @Override
  public double[] inverseHessianGuess(double[] x) {
    double centre = value(x);
    double[] ofTheta = profiled.inverseHessianGuess(theta(x));
    int n = x.length;
    double[] guess = new double[n * n];
    for (int j = 0; j < thetaCount; j++) {
      System.arraycopy(ofTheta, j * thetaCount, guess, j * n, thetaCount);
    }
    for (int m = thetaCount; m < n; m++) {
      double up = value(moved(x, m, WIDE_STEP));
      double down = value(moved(x, m, -WIDE_STEP));
      double curvature = (up - 2 * centre + down) / (WIDE_STEP * WIDE_STEP);
      bends[m - thetaCount] = curvature;
      double least = Math.max(LEAST_CURVATURE, Math.abs(up - down) / WIDE_STEP);
      guess[m + m * n] = Double.isFinite(curvature) ? 1 / Math.max(least, curvature) : STEP;
    }
    return guess;
  }

  /** Adds the structure to the estimates from the whitened data. */
  StructuredFit complete(GaussianFit whitened) {
    return new StructuredFit(
        whitened,
        profiled.isHeld() ? structure.sigma() : whitening.sigma(whitened.sigma()),
        whitening.deviations(whitened.sigma()),
        structure.natural(internal),
        internal.clone());
  }

  /** log |C| at the last point. */
  double logDeterminant() {
    return logDeterminant;
  }

  Whitening whitening() {
    return whitening;
  }

  /** See {@link GaussianModel#varianceErrors}. */
  Optional<double[]> standardErrors() {
    int n = optimum.length;
    double[] guess = inverseHessianGuess(optimum);
    double[] estimates = components(optimum, 1);
    int count = estimates.length;
    double[] hessian = new double[n * n];
    double[] jacobian = new double[count * n];
    for (int m = 0; m < n; m++) {
      double step = WIDE_STEP * Math.sqrt(guess[m + m * n]);
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] x = moved(optimum, m, sign * step);
        double[] there = components(x, 1);
        double[] gradient = new double[n];
        Arrays.fill(bends, Double.NaN);
        gradient(x, gradient);
        for (int i = 0; i < n; i++) {
          hessian[i + m * n] += sign * gradient[i] / (2 * step);
        }
        for (int i = 0; i < count; i++) {
          jacobian[i + m * count] += sign * there[i] / (2 * step);
        }
      }
    }
    // About its profile, log σ varies independently of the rest, with variance 1 / 2m.
    double[] errors = components(optimum, 2);
    Vectors.addScaled(-1, estimates, errors);
    Optional<double[]> inverse = DenseCholesky.inverse(hessian, n);
    if (inverse.isEmpty()) {
      return inverse;
    }
    double[] half = Matrices.sandwich(jacobian, inverse.get(), count, n);
    for (int i = 0; i < count; i++) {
      double ofScale =
          profiled.isHeld() ? 0 : errors[i] * errors[i] / (2 * profiled.residualDegrees());
      errors[i] = Math.sqrt(2 * half[i + i * count] + ofScale);
    }
    return Optional.of(errors);
  }

  /** The variance components at x, with σ a multiple of its profiled value. */
  private double[] components(double[] x, double multiple) {
    value(x);
    double sigma = multiple * Math.sqrt(profiled.residualVariance());
    double[][] roots = effects.newFactors();
    effects.factors(effects.reported(x), roots);
    double[] all = new double[0];
    for (int t = 0; t < roots.length; t++) {
      int k = effects.terms().get(t).width();
      double[] v = Matrices.sandwich(roots[t], Matrices.identity(k), k, k);
      double[] entries = new double[k * k];
      for (int e = 0; e < k * k; e++) {
        double product = Math.sqrt(v[e % k * (k + 1)] * v[e / k * (k + 1)]);
        entries[e] = e % k == e / k ? sigma * Math.sqrt(v[e]) : v[e] / product;
      }
      all = Vectors.join(all, entries);
    }
    return Vectors.join(Vectors.join(all, structure.natural(internal)), whitening.sigma(sigma));
  }
}
