package org.javelinstat.mixed.simulate;

import java.util.Arrays;
import org.javelinstat.family.Family;
import org.javelinstat.family.Link;
import org.javelinstat.random.RRandom;

/** Draws the responses, in row order, given the linear predictor. */
public interface ResponseSampler {
  /** The responses, which may take over the predictor's array. */
  double[] draw(double[] predictor, RRandom random);

  /** Adds nothing. */
  record Exact() implements ResponseSampler {
    @Override
    public double[] draw(double[] predictor, RRandom random) {
      return predictor;
    }
  }

  /** Adds normal errors with variances σ² / w. A row of weight zero gets the variance σ². */
  record Normal(double sigma, double[] weights) implements ResponseSampler {
    @Override
    public double[] draw(double[] means, RRandom random) {
      double[] errors = new double[means.length];
      random.fillNormal(errors, 0, errors.length);
      for (int i = 0; i < means.length; i++) {
        means[i] += sigma * (weights[i] > 0 ? errors[i] / Math.sqrt(weights[i]) : errors[i]);
      }
      return means;
    }
  }

  /** Draws from a family. A response with several trials is a proportion of them. */
  record OfFamily(Family family, Link link, double[] trials, double[] dispersions)
      implements ResponseSampler {
    @Override
    public double[] draw(double[] predictor, RRandom random) {
      for (int i = 0; i < predictor.length; i++) {
        double drawn = family.draw(random, link.mean(predictor[i]), trials[i], dispersions[i]);
        predictor[i] = drawn / Math.max(1, trials[i]);
      }
      return predictor;
    }
  }

  /**
   * Draws from a family whose zero inflation and log dispersion have mixed models of their own. In
   * glmmTMB's order, each row's response is followed at once by its draw for an extra zero. A
   * response with several trials is the number of successes.
   *
   * @param zero draws the logits of the extra zeros, or none if there is no zero inflation
   */
  record Distributional(
      Family family, Link link, double[] trials, MixedSimulator zero, MixedSimulator dispersion)
      implements ResponseSampler {
    @Override
    public double[] draw(double[] predictor, RRandom random) {
      double[] logits = zero.draw(random);
      double[] logDispersions = dispersion.draw(random);
      for (int i = 0; i < predictor.length; i++) {
        predictor[i] =
            family.draw(random, link.mean(predictor[i]), trials[i], Math.exp(logDispersions[i]));
        if (logits.length > 0 && random.binomial(1, Link.LOGIT.mean(-logits[i])) == 0) {
          predictor[i] = 0;
        }
      }
      return predictor;
    }
  }

  /**
   * Adds residuals drawn with replacement. Each is standardised by its own row's weight and
   * rescaled by that of the row it goes to; rows of weight zero give none and get none.
   */
  record Resampled(double[] pool, double[] weights) implements ResponseSampler {
    /** A sampler of a fit's residuals on the scale of the response. */
    public static Resampled of(double[] residuals, double[] weights) {
      double[] pool = new double[residuals.length];
      int size = 0;
      for (int i = 0; i < pool.length; i++) {
        if (weights[i] > 0) {
          pool[size++] = residuals[i] * Math.sqrt(weights[i]);
        }
      }
      return new Resampled(Arrays.copyOf(pool, size), weights);
    }

    @Override
    public double[] draw(double[] means, RRandom random) {
      for (int i = 0; i < means.length; i++) {
        if (weights[i] > 0) {
          means[i] += pool[random.index(pool.length)] / Math.sqrt(weights[i]);
        }
      }
      return means;
    }
  }
}
