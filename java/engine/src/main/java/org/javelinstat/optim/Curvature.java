package org.javelinstat.optim;

import java.util.Arrays;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;

/**
 * The inverse Hessian of a deviance at its minimum, from differences of the exact gradient.
 *
 * @param inverse the inverse Hessian in the leading parameters
 * @param flatPart the part of it from directions in which the deviance has no upward curvature;
 *     such a direction is held fixed for the others, and keeps its guessed variance
 */
public record Curvature(double[] inverse, double[] flatPart) {
  /** The step, in guessed standard errors: truncation and rounding each cost about 1e-5. */
  private static final double STEP = 1e-4;

  /** A curvature below this share of its guess cannot be told from the differences' error. */
  private static final double FLAT = 1e-4;

  /** An axis that turns out this many times too short is stretched and taken again, ... */
  private static final double MISJUDGED = 10;

  /** ... if its standard error is within so many longest steps. A larger one shows a plateau. */
  private static final double DETERMINED = 100;

  /**
   * Differences the gradient along the columns of the guess's Cholesky factor. The Hessian is near
   * the identity in those coordinates, so inverting it does not magnify the errors.
   *
   * @param guess a positive definite guess at the whole inverse Hessian
   * @param count how many leading parameters vary; the others are held
   * @param longestStep the most that a step may move the parameters, however flat the guess
   */
  public static Curvature at(
      Objective objective, double[] x, double[] guess, int count, double longestStep) {
    double[] axes = Matrices.block(guess, x.length, 0, count);
    if (!DenseCholesky.factor(axes, count)) {
      return new Curvature(Vectors.filled(count * count, Double.NaN), new double[count * count]);
    }
    double[] centre = gradient(objective, x);
    double[] steps = new double[count];
    double[] changes = new double[count * count];
    for (int j = 0; j < count; j++) {
      Arrays.fill(axes, j * count, j * count + j, 0);
      double[] axis = Arrays.copyOf(Arrays.copyOfRange(axes, j * count, (j + 1) * count), x.length);
      double[] change = new double[x.length];
      steps[j] = difference(objective, x, centre, axis, longestStep, change);
      double stretch = 1 / Math.sqrt(Vectors.dot(axis, change));
      double reach = stretch * Math.sqrt(Vectors.dot(axis, axis));
      if (stretch > MISJUDGED && reach < DETERMINED * longestStep) {
        Vectors.setScaled(stretch, axis, axis);
        System.arraycopy(axis, 0, axes, j * count, count);
        steps[j] = difference(objective, x, centre, axis, longestStep, change);
      }
      System.arraycopy(change, 0, changes, j * count, count);
    }
    double[] hessian =
        Matrices.multiply(Matrices.transpose(axes, count, count), changes, count, count, count);
    symmetrise(hessian, steps);
    double[] flat = Matrices.diagonal(invertSkippingFlat(hessian, count));
    return new Curvature(
        Matrices.sandwich(axes, hessian, count, count),
        Matrices.sandwich(axes, flat, count, count));
  }

  /** Sets the change in the gradient for each unit of the axis, and returns the step taken. */
  private static double difference(
      Objective objective,
      double[] x,
      double[] centre,
      double[] axis,
      double longestStep,
      double[] change) {
    double step = Math.min(STEP, longestStep / Math.sqrt(Vectors.dot(axis, axis)));
    double[] moved = x.clone();
    Vectors.addScaled(step, axis, moved);
    double[] there = gradient(objective, moved);
    for (int i = 0; i < change.length; i++) {
      change[i] = (there[i] - centre[i]) / step;
    }
    return step;
  }

  private static double[] gradient(Objective objective, double[] x) {
    if (!Double.isFinite(objective.value(x))) {
      return Vectors.filled(x.length, Double.NaN);
    }
    double[] gradient = new double[x.length];
    objective.gradient(x, gradient);
    return gradient;
  }

  /** Of two estimates of an entry, the one from the longer step has less rounding error. */
  private static void symmetrise(double[] hessian, double[] steps) {
    int n = steps.length;
    for (int j = 0; j < n; j++) {
      for (int i = j + 1; i < n; i++) {
        double share = steps[j] * steps[j] / (steps[i] * steps[i] + steps[j] * steps[j]);
        hessian[i + j * n] = share * hessian[i + j * n] + (1 - share) * hessian[j + i * n];
        hessian[j + i * n] = hessian[i + j * n];
      }
    }
  }

  /** Gauss-Jordan inversion in place, last parameter first, so that variances give way to means. */
  private static double[] invertSkippingFlat(double[] a, int n) {
    double[] flat = new double[n];
    for (int k = n - 1; k >= 0; k--) {
      flat[k] = a[k + k * n] > FLAT ? 0 : 1;
      double pivot = flat[k] > 0 ? 1 : a[k + k * n];
      for (int i = 0; i < n && flat[k] > 0; i++) {
        a[i + k * n] = 0;
        a[k + i * n] = 0;
      }
      for (int j = 0; j < n; j++) {
        if (j == k) {
          continue;
        }
        double ratio = a[k + j * n] / pivot;
        for (int i = 0; i < n; i++) {
          a[i + j * n] -= a[i + k * n] * ratio;
        }
        a[k + j * n] = ratio;
      }
      for (int i = 0; i < n; i++) {
        a[i + k * n] /= -pivot;
      }
      a[k + k * n] = 1 / pivot;
    }
    return flat;
  }
}
