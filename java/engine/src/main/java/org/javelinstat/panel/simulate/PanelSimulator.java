package org.javelinstat.panel.simulate;

import java.util.Arrays;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.panel.Panel;
import org.javelinstat.panel.PanelLayout;
import org.javelinstat.panel.PanelLayout.Block;
import org.javelinstat.random.Multinomial;
import org.javelinstat.random.RRandom;

/**
 * Draws panels with y = X beta + unit effect + error, centred. A unit is equally likely to be in
 * each cohort or never treated. X is never formed.
 *
 * @param model the coefficients
 * @param errorVariance the variance of a row's normal error
 * @param unitVariance the variance of a unit's normal effect
 * @param law the covariates' distribution
 * @param fullRank whether every group must have d + 1 units, as least squares needs, and not one
 */
public record PanelSimulator(
    TrueModel model, double errorVariance, double unitVariance, Law law, boolean fullRank) {
  /** Some seconds of redrawing, after which the groups are taken to be beyond filling. */
  private static final int MAX_REDRAWS = 1_000_000;

  /** Distributions with mean zero and variance one. */
  public enum Law {
    GAUSSIAN,
    UNIFORM
  }

  /**
   * One draw.
   *
   * @param panel the panel, whose units run from the never treated to the last cohort
   * @param independentCounts the group sizes of a second sample of as many units
   */
  public record Draw(Panel panel, int[] independentCounts) {}

  /** Draws a panel, using the stream in the order of the R package fetwfe 1.5.0. */
  public Draw draw(int units, RRandom random) {
    PanelLayout layout = model.layout();
    if ((long) units * Math.max(layout.periods(), layout.covariates()) >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException("`N` is too large: a panel holds two billion values.");
    }
    int[] cohort = cohorts(drawCounts(units, random), units);
    double[] covariates = drawCovariates(units * layout.covariates(), random);
    int[] independentCounts = drawCounts(units, random);
    double[] unitEffects = new double[units];
    random.fillNormal(unitEffects, 0, units, 0, Math.sqrt(unitVariance));
    double[] y = new double[units * layout.periods()];
    random.fillNormal(y, 0, y.length, 0, Math.sqrt(errorVariance));

    Panel panel = new Panel(units, layout.periods(), cohort, layout.starts(), covariates, y);
    addMeans(panel, unitEffects);
    centre(y);
    return new Draw(panel, independentCounts);
  }

  private int[] drawCounts(int units, RRandom random) {
    int groups = model.layout().cohorts() + 1;
    int least = fullRank ? model.layout().covariates() + 1 : 1;
    if (units < (long) groups * least) {
      throw new IllegalArgumentException(
          "`N` must be at least "
              + (long) groups * least
              + ", to put "
              + least
              + " in each cohort and among the never treated, not "
              + units
              + ".");
    }
    double[] weights = new double[groups];
    Arrays.fill(weights, 1.0 / groups);
    Multinomial multinomial = new Multinomial(weights);
    for (int attempt = 0; attempt < MAX_REDRAWS; attempt++) {
      Interrupts.check();
      int[] counts = multinomial.draw(random, units);
      if (Arrays.stream(counts).min().orElseThrow() >= least) {
        return counts;
      }
    }
    throw new IllegalArgumentException(
        "`N` is " + units + ", too few for chance to put " + least + " in every cohort.");
  }

  private static int[] cohorts(int[] counts, int units) {
    int[] cohort = new int[units];
    int first = 0;
    for (int group = 0; group < counts.length; group++) {
      Arrays.fill(cohort, first, first + counts[group], group - 1);
      first += counts[group];
    }
    return cohort;
  }

  private double[] drawCovariates(int count, RRandom random) {
    double[] x = new double[count];
    if (law == Law.GAUSSIAN) {
      random.fillNormal(x, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        x[i] = random.uniform(-Math.sqrt(3), Math.sqrt(3));
      }
    }
    return x;
  }

  /** Adds X beta and the unit effects to the panel's response. */
  private void addMeans(Panel panel, double[] unitEffects) {
    PanelLayout layout = model.layout();
    double[] centred = panel.centredCovariates();
    double[] x = new double[layout.covariates()];
    double[] z = new double[x.length];
    for (int i = 0; i < panel.units(); i++) {
      for (int j = 0; j < x.length; j++) {
        x[j] = panel.covariates()[i + j * panel.units()];
        z[j] = centred[i + j * panel.units()];
      }
      int r = panel.cohort()[i];
      boolean treated = r != Panel.NEVER_TREATED;
      double level = unitEffects[i] + slope(Block.COVARIATE, 0, x);
      if (treated) {
        level += intercept(Block.COHORT, r) + slope(Block.COHORT_BY_COVARIATE, r, x);
      }
      for (int t = 0; t < panel.periods(); t++) {
        double mean = level;
        if (t > 0) {
          mean += intercept(Block.PERIOD, t - 1) + slope(Block.PERIOD_BY_COVARIATE, t - 1, x);
        }
        if (treated && t >= layout.start(r)) {
          int k = layout.cell(r, t);
          mean += intercept(Block.CELL, k) + slope(Block.CELL_BY_COVARIATE, k, z);
        }
        panel.response()[i * panel.periods() + t] += mean;
      }
    }
  }

  private double intercept(Block block, int index) {
    return model.beta()[model.layout().offset(block) + index];
  }

  private double slope(Block block, int index, double[] x) {
    int first = model.layout().offset(block) + index * x.length;
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += model.beta()[first + j] * x[j];
    }
    return sum;
  }

  private static void centre(double[] y) {
    double sum = 0;
    for (double value : y) {
      sum += value;
    }
    double mean = sum / y.length;
    for (int i = 0; i < y.length; i++) {
      y[i] -= mean;
    }
  }
}
