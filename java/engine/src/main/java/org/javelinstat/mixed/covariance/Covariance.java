package org.javelinstat.mixed.covariance;

/**
 * The covariance Λ Λ' of one level's effects, as a function of unconstrained parameters θ. A
 * singular covariance is an ordinary point, where a parameter is zero.
 */
public interface Covariance {
  /** The changes of basis in a term's columns that the structure is closed under. */
  enum Invariance {
    /** None: the parameters keep their meaning only on the caller's columns. */
    NONE,
    /** One factor for all the columns. */
    COMMON_SCALE,
    /** A factor for each column. */
    COLUMN_SCALES,
    /** Any invertible combination. */
    LINEAR
  }

  /** The order of Λ. */
  int size();

  /** The number of entries that {@link #factor} fills. */
  default int factorLength() {
    return size() * size();
  }

  /** The same set of covariances under parameters that are easier to search, if there are any. */
  default Covariance searchForm() {
    return this;
  }

  /** The number of parameters. */
  int count();

  /** How the columns may be rescaled without changing the model. */
  Invariance invariance();

  /** Fills Λ, by columns, from the parameters that start at {@code theta[at]}. */
  void factor(double[] theta, int at, double[] lambda);

  /** Turns a gradient in the entries of Λ into one in θ, stored from {@code gradient[at]}. */
  void pullBack(double[] theta, int at, double[] lambdaGradient, double[] gradient);

  /** The parameters of the covariance root root', or of one near it if it lacks the structure. */
  double[] parameters(double[] root);

  /** Whether a parameter is a standard deviation, so that at zero the covariance is singular. */
  boolean isScale(int parameter);
}
