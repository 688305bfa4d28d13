package org.javelinstat.mixed.profile;

import java.util.function.DoubleUnaryOperator;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.Surface;
import org.javelinstat.optim.Minimum;
import org.javelinstat.optim.Objective;
import org.javelinstat.optim.QuasiNewton;

/**
 * How far the least deviance rises when one parameter of a surface is held. Each search starts from
 * the line through the last two solutions.
 */
final class Slice implements Objective, DoubleUnaryOperator {
  /** A zero deviation is stationary, so a search starts this many standard errors from it. */
  private static final double CLEARANCE = 0.3;

  private static final int NONE = -1;

  private final Surface surface;
  private final int held;
  private final int[] alsoFromZero;
  private final double least;
  private final double[] direction;
  private double[] last;

  /**
   * A slice across one parameter.
   *
   * @param alsoFromZero parameters that may have a second minimum at zero
   */
  Slice(Surface surface, int held, int... alsoFromZero) {
    this.surface = surface;
    this.held = held;
    this.alsoFromZero = alsoFromZero.clone();
    last = surface.point().clone();
    least = value(last);
    direction = new double[last.length];
  }

  /** The held parameter's estimate. */
  double estimate() {
    return surface.point()[held];
  }

  /** A guess at its standard error. */
  double standardError() {
    return Math.sqrt(2 * guess(surface.point())[held + held * last.length]);
  }

  @Override
  public double applyAsDouble(double target) {
    double distance = target - last[held];
    double[] plain = last.clone();
    double[] ahead = last.clone();
    Vectors.addScaled(distance, direction, ahead);
    plain[held] = target;
    ahead[held] = target;
    Minimum best = descend(value(ahead) < value(plain) ? ahead : plain, NONE);
    for (int m : alsoFromZero) {
      double[] inside = best.point().clone();
      if (Math.abs(inside[m]) < Math.abs(surface.point()[m]) / 2) {
        inside[m] = surface.point()[m];
        best = lower(best, descend(inside, NONE));
      }
      best = lower(best, descend(best.point().clone(), m));
    }
    if (Double.isFinite(best.value()) && distance != 0) {
      for (int m = 0; m < last.length; m++) {
        direction[m] = (best.point()[m] - last[m]) / distance;
      }
      last = best.point();
    }
    return best.value() - least;
  }

  private static Minimum lower(Minimum one, Minimum other) {
    return other.value() < one.value() ? other : one;
  }

  /** Searches from a start, with one parameter, or {@link #NONE}, at zero, where it stays. */
  private Minimum descend(double[] start, int zeroed) {
    int n = start.length;
    double[] guess = guess(start);
    for (int m = 0; m < surface.effects().parameterCount(); m++) {
      double clear = CLEARANCE * Math.sqrt(guess[m + m * n]);
      if (m != held && surface.effects().isScale(m) && Math.abs(start[m]) < clear) {
        start[m] = Math.copySign(clear, start[m]);
      }
    }
    if (zeroed != NONE) {
      start[zeroed] = 0;
    }
    // Conditioning the guess on the held parameter keeps every step within the slice.
    double[] conditional = new double[n * n];
    for (int j = 0; j < n; j++) {
      double share = guess[held + j * n] == 0 ? 0 : guess[held + j * n] / guess[held + held * n];
      for (int i = 0; i < n && j != held; i++) {
        double explained = share == 0 ? 0 : share * guess[i + held * n];
        conditional[i + j * n] = i == held ? 0 : guess[i + j * n] - explained;
      }
    }
    return QuasiNewton.minimize(this, start, conditional);
  }

  private double[] guess(double[] x) {
    return surface.deviance().inverseHessianGuess(x);
  }

  @Override
  public double value(double[] x) {
    return surface.deviance().value(x);
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    surface.deviance().gradient(x, gradient);
    gradient[held] = 0;
  }

  @Override
  public double rounding(double value) {
    return surface.deviance().rounding(value);
  }
}
