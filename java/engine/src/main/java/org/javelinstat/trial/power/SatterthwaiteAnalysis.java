package org.javelinstat.trial.power;

import java.util.List;
import java.util.function.Function;
import org.javelinstat.linalg.Columns;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.mixed.gaussian.ContrastTests;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * A linear mixed model with t tests and an overall F test on Satterthwaite's degrees of freedom.
 *
 * @param parts the random terms; with none it is least squares
 * @param reml whether it is fitted by REML, or else by maximum likelihood
 * @param kenwardRoger whether a REML fit gets Kenward and Roger's covariance and tests instead
 */
public record SatterthwaiteAnalysis(List<RandomPart> parts, boolean reml, boolean kenwardRoger)
    implements Analysis {
  /** With Satterthwaite's own tests. */
  public SatterthwaiteAnalysis(List<RandomPart> parts, boolean reml) {
    this(parts, reml, false);
  }

  @Override
  public Function<TrialData, Estimates> fitter(FixedEffects model) {
    LinearFitter fitter = new LinearFitter(model, parts, reml);
    double[][] hypothesis = model.tested().length > 1 ? sequentialContrasts(model) : null;
    return data -> {
      LinearFit fit = fitter.fit(data);
      ContrastTests tests = fit.tests().by(kenwardRoger);
      return new Estimates(
          j -> effect(tests.test(j)),
          () -> overall(tests.testJointly(hypothesis)),
          fit.deviations(),
          fit.status());
    };
  }

  @Override
  public boolean needsRows() {
    return MixedLayout.needsRows(parts);
  }

  private static EffectTest effect(ContrastTests.Single test) {
    return new EffectTest(
        test.estimate(), test.standardError(), test.statistic(), test.degrees(), test.pValue());
  }

  private static JointTest overall(ContrastTests.Joint test) {
    return new JointTest(test.statistic(), test.rank(), test.degrees(), test.pValue());
  }

  /**
   * The tested rows of the unit triangle U in X'X = U'DU. F is the same for any basis of the
   * hypothesis, but its degrees of freedom are not, and this is lmerTest's.
   */
  private static double[][] sequentialContrasts(FixedEffects model) {
    int q = model.columns().length;
    double[] root = Columns.gram(model.columns(), model.cells().weights());
    DenseCholesky.factor(root, q);
    double[][] rows = new double[model.tested().length][q];
    for (int r = 0; r < rows.length; r++) {
      int j = model.tested()[r];
      for (int i = j; i < q; i++) {
        rows[r][i] = root[i + j * q] / root[j + j * q];
      }
    }
    return rows;
  }
}
