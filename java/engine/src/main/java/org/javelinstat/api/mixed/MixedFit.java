package org.javelinstat.api.mixed;

/** What every fitted mixed model gives. */
public abstract sealed class MixedFit
    permits LinearFit, GeneralizedFit, DistributionalMixedFit, NonlinearMixedFit {
  final FittedPredictor mean;
  private final double criterion;
  private final boolean converged;

  MixedFit(FittedPredictor mean, double criterion, boolean converged) {
    this.mean = mean;
    this.criterion = criterion;
    this.converged = converged;
  }

  /** {@return the coefficients, variance components and random effects of the mean} */
  public Estimates estimates() {
    return mean.estimates();
  }

  /** {@return the log-likelihood with every constant; the restricted one after REML} */
  public double logLikelihood() {
    return -criterion / 2;
  }

  /** {@return whether the search reached a maximum} */
  public boolean converged() {
    return converged;
  }

  /**
   * {@return X β + offset + Z b for other rows} They have the model's columns, and all of its terms
   * or, for the population's prediction, none. A level that the fit has not seen has effects of
   * zero.
   */
  public double[] linearPredictor(Predictor rows) {
    return mean.predict(rows);
  }

  /**
   * {@return each row's expected response, given the random effects; per trial if it has trials}
   */
  public abstract double[] fitted();
}
