package org.javelinstat.trial;

import org.javelinstat.family.Link;
import org.javelinstat.random.Bernoulli;
import org.javelinstat.random.Poisson;
import org.javelinstat.random.RRandom;

/** The distribution of a subject's response, given the linear predictor. */
public interface Outcome {
  /** The link from the mean to the linear predictor. */
  Link link();

  /** Fills {@code into[from]} up to, but not including, {@code into[to]} with responses. */
  void draw(RRandom random, double predictor, double[] into, int from, int to);

  /** Whether {@link #total} tells all that is needed of a cell at this detail. */
  default boolean totalSuffices(Detail detail) {
    return false;
  }

  /** The sum of some responses. It uses the stream exactly as {@link #draw} does. */
  default double total(RRandom random, double predictor, int subjects) {
    double[] responses = new double[subjects];
    draw(random, predictor, responses, 0, subjects);
    double total = 0;
    for (double response : responses) {
      total += response;
    }
    return total;
  }

  /** Whether the mean at this predictor is impossible, so that the nearest possible one is used. */
  default boolean clips(double predictor) {
    return false;
  }

  private static double expectedCount(Link link, double predictor) {
    double mean = Math.max(0, link.mean(predictor));
    if (!Double.isFinite(mean)) {
      throw new IllegalArgumentException(
          "A linear predictor of "
              + predictor
              + " gives an infinite expected count. Means and variances are on the link's scale.");
    }
    return mean;
  }

  /**
   * A normal response.
   *
   * @param sd the residual standard deviation
   */
  record Normal(double sd) implements Outcome {
    /** Checks the standard deviation. */
    public Normal {
      if (!(sd >= 0 && Double.isFinite(sd))) {
        throw new IllegalArgumentException("A standard deviation cannot be " + sd + ".");
      }
    }

    @Override
    public Link link() {
      return Link.IDENTITY;
    }

    @Override
    public void draw(RRandom random, double predictor, double[] into, int from, int to) {
      random.fillNormal(into, from, to - from, predictor, sd);
    }
  }

  /**
   * The exponential of a normal response.
   *
   * @param logarithm the distribution of the response's logarithm
   */
  record LogNormal(Normal logarithm) implements Outcome {
    @Override
    public Link link() {
      return Link.LOG;
    }

    @Override
    public void draw(RRandom random, double predictor, double[] into, int from, int to) {
      logarithm.draw(random, predictor, into, from, to);
      for (int i = from; i < to; i++) {
        into[i] = Math.exp(into[i]);
      }
    }
  }

  /**
   * A response of 0 or 1.
   *
   * @param link the link of its probability
   */
  record Binary(Link link) implements Outcome {
    @Override
    public void draw(RRandom random, double predictor, double[] into, int from, int to) {
      sampler(predictor).fill(random, into, from, to - from);
    }

    @Override
    public boolean totalSuffices(Detail detail) {
      return detail != Detail.FREQUENCIES;
    }

    @Override
    public double total(RRandom random, double predictor, int subjects) {
      return sampler(predictor).sum(random, subjects);
    }

    private Bernoulli sampler(double predictor) {
      return new Bernoulli(Math.min(1, Math.max(0, link.mean(predictor))));
    }

    @Override
    public boolean clips(double predictor) {
      return link != Link.LOGIT && (link.mean(predictor) < 0 || link.mean(predictor) > 1);
    }
  }

  /**
   * A Poisson count.
   *
   * @param link the link of its mean
   */
  record Count(Link link) implements Outcome {
    @Override
    public void draw(RRandom random, double predictor, double[] into, int from, int to) {
      new Poisson(expectedCount(link, predictor), to - from).fill(random, into, from, to - from);
    }

    @Override
    public boolean totalSuffices(Detail detail) {
      return detail == Detail.MEANS;
    }

    @Override
    public double total(RRandom random, double predictor, int subjects) {
      return new Poisson(expectedCount(link, predictor), subjects).sum(random, subjects);
    }

    @Override
    public boolean clips(double predictor) {
      return link == Link.IDENTITY && predictor < 0;
    }
  }

  /**
   * A negative binomial count with a log link, and variance mu + mu^2 / size.
   *
   * @param size the dispersion parameter
   */
  record NegativeBinomial(double size) implements Outcome {
    /** Checks the size. */
    public NegativeBinomial {
      if (!(size > 0)) {
        throw new IllegalArgumentException("A negative binomial size cannot be " + size + ".");
      }
    }

    @Override
    public Link link() {
      return Link.LOG;
    }

    @Override
    public void draw(RRandom random, double predictor, double[] into, int from, int to) {
      double mean = expectedCount(Link.LOG, predictor);
      for (int i = from; i < to; i++) {
        into[i] = random.negativeBinomial(size, mean);
      }
    }
  }
}
