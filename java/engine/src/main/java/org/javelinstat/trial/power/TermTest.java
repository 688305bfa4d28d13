package org.javelinstat.trial.power;

import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.gaussian.ContrastTests;

/**
 * One refit's test that a term's coefficients are all zero.
 *
 * @param estimates the term's coefficients
 * @param test the test, which is {@link JointTest#NONE} if the fit failed
 */
public record TermTest(double[] estimates, JointTest test) {
  /** The outcome of a fit that failed or did not converge, for a term of so many coefficients. */
  public static TermTest failed(int coefficients) {
    return new TermTest(Vectors.filled(coefficients, Double.NaN), JointTest.NONE);
  }

  /** Wald's chi-squared test, which for one coefficient is the two-sided z test. */
  public static TermTest wald(double[] parameters, double[] covariance, int[] tested) {
    return new TermTest(chosen(parameters, tested), JointTest.wald(parameters, covariance, tested));
  }

  /** The small-sample F test, which for one coefficient is the two-sided t test. */
  public static TermTest smallSample(ContrastTests tests, int[] tested) {
    double[][] contrasts = new double[tested.length][tests.beta().length];
    for (int i = 0; i < tested.length; i++) {
      contrasts[i][tested[i]] = 1;
    }
    ContrastTests.Joint f = tests.testJointly(contrasts);
    return new TermTest(
        chosen(tests.beta(), tested),
        new JointTest(f.statistic(), f.rank(), f.degrees(), f.pValue()));
  }

  /** Whether there is a p-value, so that the replicate counts towards the power. */
  public boolean counts() {
    return !Double.isNaN(test.pValue());
  }

  private static double[] chosen(double[] parameters, int[] tested) {
    double[] values = new double[tested.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = parameters[tested[i]];
    }
    return values;
  }
}
