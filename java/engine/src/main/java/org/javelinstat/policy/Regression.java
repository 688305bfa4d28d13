package org.javelinstat.policy;

import java.util.Arrays;

/** What a linear learner regresses on what. */
public enum Regression {
  /** The outcome on the covariates and, last, the treatment, whose slope is the effect. */
  S_LEARNER,
  /** Y D / e - Y (1 - D) / (1 - e), whose mean is the effect, on the covariates. */
  M_LEARNER,
  /** The outcome on the covariates: an m-learner whose outcome is transformed already. */
  AS_GIVEN;

  double[][] predictors(Study study) {
    if (this != S_LEARNER) {
      return study.x();
    }
    double[][] columns = Arrays.copyOf(study.x(), study.x().length + 1);
    columns[study.x().length] = study.treatment();
    return columns;
  }

  double[] response(Study study) {
    if (this != M_LEARNER) {
      return study.outcome();
    }
    double[] response = new double[study.outcome().length];
    for (int i = 0; i < response.length; i++) {
      double e = study.propensity()[i];
      response[i] = study.outcome()[i] / (study.treatment()[i] == 1 ? e : e - 1);
    }
    return response;
  }
}
