package org.javelinstat.mixed.covariance;

/**
 * glmmTMB's ou: a log standard deviation, and the log rate at which correlation decays with time.
 */
public record OrnsteinUhlenbeck(double[] times) implements SerialCovariance {
  /** Checks that the times increase. */
  public OrnsteinUhlenbeck {
    for (int i = 1; i < times.length; i++) {
      if (!(times[i] > times[i - 1])) {
        throw new IllegalArgumentException(
            "The times of an ou() term must increase, but "
                + times[i]
                + " follows "
                + times[i - 1]
                + ".");
      }
    }
  }

  @Override
  public int length() {
    return times.length;
  }

  @Override
  public int count() {
    return 2;
  }

  @Override
  public void factor(double[] theta, int at, double[] lambda) {
    double rate = Math.exp(theta[at + 1]);
    lambda[0] = Math.exp(theta[at]);
    for (int i = 1; i < times.length; i++) {
      lambda[i] = Math.exp(rate * (times[i - 1] - times[i]));
    }
  }

  @Override
  public void pullBack(double[] theta, int at, double[] lambdaGradient, double[] gradient) {
    double rate = Math.exp(theta[at + 1]);
    double sum = 0;
    for (int i = 1; i < times.length; i++) {
      double exponent = rate * (times[i - 1] - times[i]);
      sum += lambdaGradient[i] * exponent * Math.exp(exponent);
    }
    gradient[at] = lambdaGradient[0] * Math.exp(theta[at]);
    gradient[at + 1] = sum;
  }

  /** Starts from a rate of one for each average gap, whatever the unit of time. */
  @Override
  public double[] parameters(double[] root) {
    int gaps = times.length - 1;
    double logRate = gaps == 0 ? 0 : Math.log(gaps / (times[gaps] - times[0]));
    return new double[] {ScaledCorrelation.logDeviation(root[0]), logRate};
  }
}
