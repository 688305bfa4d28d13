package org.javelinstat.policy;

import java.util.Optional;
import org.javelinstat.penalized.LeastSquares;

/**
 * An s- or m-learner on ordinary least squares. It draws nothing.
 *
 * @param regression what is regressed on what
 */
public record LeastSquaresLearner(Regression regression) implements Learner {
  @Override
  public Prepared prepare(Study study) {
    double[][] x = regression.predictors(study);
    double[] y = regression.response(study);
    return (rows, random) ->
        control -> new LinearEffect(regression, LeastSquares.fit(x, y, rows), Optional.empty());
  }
}
