package org.javelinstat.family;

/** A link function g, with g(μ) = η. */
public enum Link {
  IDENTITY {
    @Override
    public double predictor(double mean) {
      return mean;
    }

    @Override
    public double mean(double eta) {
      return eta;
    }

    @Override
    public double slope(double eta, double mean) {
      return 1;
    }
  },
  LOG {
    @Override
    public double predictor(double mean) {
      return Math.log(mean);
    }

    @Override
    public double mean(double eta) {
      return Math.exp(eta);
    }

    @Override
    public double slope(double eta, double mean) {
      return mean;
    }
  },
  LOGIT {
    @Override
    public double predictor(double mean) {
      return Math.log(mean / (1 - mean));
    }

    @Override
    public double mean(double eta) {
      return 1 / (1 + Math.exp(-eta));
    }

    @Override
    public double slope(double eta, double mean) {
      return mean * (1 - mean);
    }
  };

  /** η = g(μ). */
  public abstract double predictor(double mean);

  /** μ = g⁻¹(η). */
  public abstract double mean(double eta);

  /** dμ/dη, given both η and its μ. */
  public abstract double slope(double eta, double mean);
}
