package org.javelinstat.api.mixed;

import java.util.Arrays;
import org.javelinstat.arguments.Require;
import org.javelinstat.mixed.gaussian.ContrastTests;

/** Small-sample tests of L β = 0. A contrast has an entry for each column of X. */
public final class Contrasts {
  /**
   * A t test.
   *
   * @param estimate the contrast's estimate
   * @param standardError its standard error
   * @param statistic their ratio
   * @param degrees the degrees of freedom
   * @param pValue the two-sided p-value
   */
  public record Single(
      double estimate, double standardError, double statistic, double degrees, double pValue) {}

  /**
   * An F test.
   *
   * @param rank the numerator's degrees of freedom
   * @param statistic F
   * @param degrees the denominator's degrees of freedom
   * @param pValue the p-value
   */
  public record Joint(int rank, double statistic, double degrees, double pValue) {}

  private final int width;
  private final int[] kept;
  private final ContrastTests tests;

  Contrasts(FittedPredictor mean, ContrastTests tests) {
    this.width = mean.rows().fixed.length;
    this.kept = mean.kept();
    this.tests = tests;
  }

  /** {@return the t test of one contrast} */
  public Single test(double... contrast) {
    ContrastTests.Single t = tests.test(reduced(contrast));
    return new Single(t.estimate(), t.standardError(), t.statistic(), t.degrees(), t.pValue());
  }

  /** {@return the F test that all the contrasts are zero} Redundant ones are allowed. */
  public Joint testJointly(double[]... contrasts) {
    Require.that(contrasts.length > 0, "`contrasts` must not be empty.");
    ContrastTests.Joint f =
        tests.testJointly(Arrays.stream(contrasts).map(this::reduced).toArray(double[][]::new));
    return new Joint(f.rank(), f.statistic(), f.degrees(), f.pValue());
  }

  private double[] reduced(double[] contrast) {
    double[] rest = Inputs.finite("contrast", contrast, width);
    double[] reduced = new double[kept.length];
    for (int j = 0; j < kept.length; j++) {
      reduced[j] = rest[kept[j]];
      rest[kept[j]] = 0;
    }
    Require.that(
        Arrays.stream(rest).allMatch(entry -> entry == 0),
        "`contrast` must be zero for an aliased column.");
    return reduced;
  }
}
