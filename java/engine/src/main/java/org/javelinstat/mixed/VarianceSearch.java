package org.javelinstat.mixed;

import java.util.Arrays;
import org.javelinstat.mixed.covariance.Covariance;
import org.javelinstat.optim.Minimum;
import org.javelinstat.optim.Objective;
import org.javelinstat.optim.QuasiNewton;

/**
 * Minimises a deviance whose parameters begin with θ. The deviance is even in each column of Λ, so
 * the search needs no bounds; but a zero is then always stationary, and must be both reached
 * exactly and shown to be a minimum.
 */
public final class VarianceSearch {
  /** A deviance with a guess at its own curvature. */
  public interface Deviance extends Objective {
    /** A positive definite guess at the inverse Hessian at x. */
    double[] inverseHessianGuess(double[] x);

    /** The size of a typical standard deviation in θ. */
    default double unit() {
      return 1;
    }
  }

  /** A parameter below this share of its guessed standard error is tried at zero. */
  private static final double NEAR_ZERO = 0.03;

  /** Deviances that differ by less than this, or than their rounding, are equal. */
  private static final double TIE = 1e-9;

  /** A zero is probed at this share of its guessed standard error. */
  private static final double PROBE = 0.05;

  /** A deviation within so many guessed standard errors of zero may hide a minimum there, ... */
  private static final double WITHIN_REACH = 2;

  /** ... which is sought if zeroing it alone raises the deviance by less than this. */
  private static final double SHALLOW = 0.1;

  /** So far from its start, a logarithm or the like may have overshot onto a plateau. */
  private static final double FAR_OUT = 5;

  /** Two searches that stop at different places on one plateau differ by less than this. */
  private static final double SAME_PLATEAU = 1e-4;

  private static final int MOST_ESCAPES = 5;

  private final Deviance deviance;
  private final RandomEffects effects;
  private double[] guess = new double[0];
  private int evaluations;

  private VarianceSearch(Deviance deviance, RandomEffects effects) {
    this.deviance = deviance;
    this.effects = effects;
  }

  /** The least deviance found from a start. */
  public static Minimum minimize(Deviance deviance, RandomEffects effects, double[] start) {
    return new VarianceSearch(deviance, effects).run(start);
  }

  private Minimum run(double[] start) {
    Minimum best = settle(start);
    // A minimum on the boundary can have a better one inside, and the reverse.
    if (!best.converged() || isSingular(best)) {
      double[] inside = (best.converged() ? best.point() : start).clone();
      System.arraycopy(effects.uniform(deviance.unit()), 0, inside, 0, effects.parameterCount());
      best = better(best, settle(inside));
    }
    double[] back = pulledBack(best.point(), start);
    if (!Arrays.equals(back, best.point())) {
      Minimum again = settle(back);
      best = again.value() < best.value() - SAME_PLATEAU ? again : best;
    }
    for (int m = 0; m < effects.parameterCount() && best.converged(); m++) {
      double[] x = best.point().clone();
      if (x[m] != 0 && effects.isScale(m) && Math.abs(x[m]) < WITHIN_REACH * standardError(m, x)) {
        x[m] = 0;
        if (evaluate(x) < best.value() + SHALLOW) {
          best = better(best, settle(x));
        }
      }
    }
    return new Minimum(best.point(), best.value(), best.converged(), evaluations);
  }

  /**
   * The point with each parameter that is far towards a bound at infinity put back at its start.
   */
  private double[] pulledBack(double[] x, double[] start) {
    double[] back = x.clone();
    for (int m = 0; m < effects.parameterCount(); m++) {
      Covariance form = effects.terms().get(effects.termOf(m)).covariance();
      if (form.invariance() == Covariance.Invariance.NONE && Math.abs(x[m] - start[m]) > FAR_OUT) {
        back[m] = start[m];
      }
    }
    return back;
  }

  private Minimum better(Minimum best, Minimum found) {
    double margin = found.converged() && !best.converged() ? tie(best) : -tie(best);
    return found.value() < best.value() + margin || !Double.isFinite(best.value()) ? found : best;
  }

  private double standardError(int parameter, double[] x) {
    return Math.sqrt(guess[parameter + parameter * x.length]);
  }

  private Minimum settle(double[] start) {
    Minimum found = descend(start);
    for (int escape = 0; escape < MOST_ESCAPES; escape++) {
      double[] lower = lowerOffBoundary(found);
      if (lower.length == 0) {
        break;
      }
      found = descend(lower);
    }
    return found;
  }

  private Minimum descend(double[] start) {
    guess = deviance.inverseHessianGuess(start);
    Minimum found = QuasiNewton.minimize(deviance, start, guess);
    evaluations += found.evaluations();
    double[] x = found.point();
    double value = found.value();
    for (int m = effects.parameterCount() - 1; m >= 0 && Double.isFinite(value); m--) {
      double kept = x[m];
      if (kept != 0 && Math.abs(kept) < NEAR_ZERO * standardError(m, x)) {
        x[m] = 0;
        double atZero = evaluate(x);
        if (atZero <= found.value() + tie(found)) {
          value = atZero;
        } else {
          x[m] = kept;
        }
      }
    }
    return new Minimum(x, value, found.converged(), evaluations);
  }

  /** A point just off the boundary that is lower than the one found, or else nothing. */
  private double[] lowerOffBoundary(Minimum found) {
    if (!Double.isFinite(found.value()) || !isSingular(found)) {
      return new double[0];
    }
    double[] x = found.point().clone();
    guess = deviance.inverseHessianGuess(x);
    for (int m = 0; m < effects.parameterCount(); m++) {
      if (x[m] == 0) {
        x[m] = PROBE * standardError(m, x);
        if (evaluate(x) < found.value() - tie(found)) {
          return x;
        }
        x[m] = 0;
      }
    }
    return new double[0];
  }

  private double evaluate(double[] x) {
    evaluations++;
    return deviance.value(x);
  }

  private boolean isSingular(Minimum found) {
    return effects.isSingular(found.point(), deviance.unit());
  }

  private double tie(Minimum found) {
    return TIE + deviance.rounding(found.value()) / 10;
  }
}
