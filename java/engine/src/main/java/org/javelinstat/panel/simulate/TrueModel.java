package org.javelinstat.panel.simulate;

import java.util.Arrays;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.TooLargeException;
import org.javelinstat.panel.PanelLayout;
import org.javelinstat.panel.PanelLayout.Block;
import org.javelinstat.random.Bernoulli;
import org.javelinstat.random.RRandom;

/**
 * The coefficients from which panels are drawn.
 *
 * @param layout the design's columns
 * @param beta a coefficient for each column
 */
public record TrueModel(PanelLayout layout, double[] beta) {
  /** Above a half, so that running sums of theta drift away from zero. */
  private static final double POSITIVE_SHARE = 0.6;

  /** With fewer nonzero coefficients expected, redrawing until there is one would hardly end. */
  private static final double LEAST_EXPECTED_SUPPORT = 1e-6;

  /** Checks the number of coefficients. */
  public TrueModel {
    if (beta.length != layout.columns()) {
      throw new IllegalArgumentException(
          "`beta` must have length " + layout.columns() + ", not " + beta.length + ".");
    }
  }

  /** Lays out a design in which one cohort starts in each period from the second on. */
  public static PanelLayout consecutiveCohorts(int cohorts, int periods, int covariates) {
    if (cohorts >= periods) {
      throw new IllegalArgumentException(
          "`R` must be less than `T` ("
              + periods
              + "), since no cohort starts in the first period, but it is "
              + cohorts
              + ".");
    }
    int[] starts = new int[cohorts];
    for (int r = 0; r < cohorts; r++) {
      starts[r] = r + 1;
    }
    return new PanelLayout(periods, starts, covariates);
  }

  /**
   * Draws theta, the coefficients in the fusion basis. Each is nonzero with probability {@code
   * density}, given that at least one is, and is then plus or minus {@code size}.
   */
  public static double[] drawTheta(
      PanelLayout layout, double density, double size, RRandom random) {
    if (!(density > 0 && density <= 1)) {
      throw new IllegalArgumentException("`density` must be above 0 and no more than 1.");
    }
    if (density * layout.columns() < LEAST_EXPECTED_SUPPORT) {
      throw new IllegalArgumentException(
          "`density` is " + density + ", too small for any coefficient to be drawn.");
    }
    TooLargeException.check(
        "The model of " + layout.columns() + " coefficients that `R`, `T` and `d` give",
        layout.columns(),
        4.0 * Double.BYTES * layout.columns());
    double[] theta = new double[layout.columns()];
    Bernoulli support = new Bernoulli(density);
    Bernoulli positive = new Bernoulli(POSITIVE_SHARE);
    boolean empty = true;
    while (empty) {
      Interrupts.check();
      support.fill(random, theta, 0, theta.length);
      for (int j = 0; j < theta.length; j++) {
        if (theta[j] != 0) {
          theta[j] = positive.draw(random) == 1 ? size : -size;
          empty = false;
        }
      }
    }
    return theta;
  }

  /** Takes either every coefficient, or only those that are no product with a covariate. */
  public static TrueModel withOptionalProducts(PanelLayout layout, double[] beta) {
    int leading = layout.offset(Block.COHORT_BY_COVARIATE);
    int main = layout.mainColumns();
    if (beta.length == main) {
      double[] full = new double[layout.columns()];
      System.arraycopy(beta, 0, full, 0, leading);
      System.arraycopy(beta, leading, full, layout.offset(Block.CELL), layout.cells());
      return new TrueModel(layout, full);
    }
    if (beta.length != layout.columns() && layout.covariates() > 0) {
      throw new IllegalArgumentException(
          "`beta` must have length "
              + main
              + ", or "
              + layout.columns()
              + " with interactions, not "
              + beta.length
              + ".");
    }
    return new TrueModel(layout, beta);
  }

  /** Returns each cohort's mean effect over its treated periods. */
  public double[] cohortEffects() {
    return layout.cohortEffects(beta);
  }

  /** Returns the average effect on the treated, for cohorts that are equally likely. */
  public double averageEffect() {
    return Arrays.stream(cohortEffects()).sum() / layout.cohorts();
  }
}
