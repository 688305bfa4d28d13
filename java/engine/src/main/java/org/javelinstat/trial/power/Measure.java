package org.javelinstat.trial.power;

import java.util.function.Function;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.Link;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/** Something to record of each data set besides its analysis. */
public enum Measure {
  /** The intracluster correlation of a REML fit with a cluster intercept, whatever the outcome. */
  LINEAR_ICC,
  /** v / (v + π² / 3), for the cluster variance v of a logistic mixed model. */
  LATENT_ICC,
  /** Each group's mean response. */
  GROUP_MEANS,
  /** Each group's mean of its subjects' true means, given the cluster effects that were drawn. */
  TRUE_GROUP_MEANS;

  private static final double LOGISTIC_VARIANCE = Math.PI * Math.PI / 3;

  /**
   * One replicate.
   *
   * @param data its data set
   * @param trueMeans each cell's mean given its effects; null unless a measure needs them
   * @param fit the study's analysis of it
   */
  record Subject(TrialData data, double[] trueMeans, Fit fit) {}

  /** The measure for one thread of a study. It gives NaN where its own fit fails. */
  Function<Subject, double[]> meter(FixedEffects model, Analysis analysis) {
    if (analysis instanceof BetweenWithinAnalysis referred) {
      return meter(model, referred.wald());
    }
    return switch (this) {
      case GROUP_MEANS -> subject -> byGroup(model.cells(), subject.data().means());
      case TRUE_GROUP_MEANS -> subject -> byGroup(model.cells(), subject.trueMeans());
      case LINEAR_ICC -> refitted(model, RemlAnalysis.Z_TEST);
      case LATENT_ICC ->
          analysis instanceof GlmmAnalysis glmm
                  && glmm.link() == Link.LOGIT
                  && RandomPart.isOneIntercept(glmm.parts())
              ? subject -> correlation(subject.fit().deviations())
              : refitted(
                  model, new GlmmAnalysis(RandomPart.CLUSTER, new BinomialFamily(), Link.LOGIT));
    };
  }

  private static Function<Subject, double[]> refitted(FixedEffects model, Analysis analysis) {
    SafeFitter fitter = new SafeFitter(model, analysis);
    return subject -> correlation(fitter.estimate(subject.data()).deviations());
  }

  private static double[] correlation(double[] deviations) {
    double between = deviations.length > 0 ? deviations[0] * deviations[0] : Double.NaN;
    double within = deviations.length > 1 ? deviations[1] * deviations[1] : LOGISTIC_VARIANCE;
    return new double[] {between / (between + within)};
  }

  private static double[] byGroup(Cells cells, double[] cellMeans) {
    double[] means = new double[cells.groups()];
    double[] subjects = new double[means.length];
    for (int cell = 0; cell < cellMeans.length; cell++) {
      means[cells.group()[cell]] += cells.size()[cell] * cellMeans[cell];
      subjects[cells.group()[cell]] += cells.size()[cell];
    }
    for (int group = 0; group < means.length; group++) {
      means[group] /= subjects[group];
    }
    return means;
  }
}
