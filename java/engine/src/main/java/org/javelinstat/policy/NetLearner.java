package org.javelinstat.policy;

import java.util.Optional;
import org.javelinstat.penalized.CrossValidatedNet;
import org.javelinstat.penalized.Folds;
import org.javelinstat.penalized.NetOptions;
import org.javelinstat.random.RRandom;

/**
 * An s- or m-learner on the elastic net, at the lambda of least cross-validated error.
 *
 * @param regression what is regressed on what
 * @param options the penalty
 * @param folds how many folds each fit draws
 * @param foldLabels if not empty, the fold (from 0) of each row of the study; nothing is then drawn
 */
public record NetLearner(Regression regression, NetOptions options, int folds, int[] foldLabels)
    implements Learner {
  @Override
  public Prepared prepare(Study study) {
    double[][] x = regression.predictors(study);
    double[] y = regression.response(study);
    if (foldLabels.length > 0 && foldLabels.length != y.length) {
      throw new IllegalArgumentException(
          "`foldid` must have a label for each of the "
              + y.length
              + " rows, but has "
              + foldLabels.length
              + ".");
    }
    return (rows, random) -> {
      Folds partition = partition(rows, random);
      return control -> {
        CrossValidatedNet net = CrossValidatedNet.fit(x, y, partition, options, control);
        return new LinearEffect(
            regression, net.path().coefficients()[net.best()], Optional.of(net));
      };
    };
  }

  private Folds partition(int[] rows, RRandom random) {
    if (rows.length < Folds.FEWEST) {
      throw new IllegalArgumentException(
          "`batch` must leave the elastic net at least "
              + Folds.FEWEST
              + " rows in the first batch, not "
              + rows.length
              + ".");
    }
    if (foldLabels.length == 0) {
      return Folds.draw(rows, folds, random);
    }
    int[] labels = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      labels[i] = foldLabels[rows[i]];
    }
    Folds given = Folds.of(rows, labels);
    if (given.rows().length < Folds.FEWEST) {
      throw new IllegalArgumentException(
          "`foldid` must spread the first batch over at least "
              + Folds.FEWEST
              + " folds, not "
              + given.rows().length
              + ".");
    }
    return given;
  }
}
