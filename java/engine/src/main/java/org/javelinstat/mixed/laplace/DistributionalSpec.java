package org.javelinstat.mixed.laplace;

import org.javelinstat.family.Family;
import org.javelinstat.family.Link;
import org.javelinstat.mixed.MixedDesign;

/**
 * A mixed model for the mean, the zero inflation and the dispersion of a response.
 *
 * @param family the response's distribution
 * @param link the link of its mean
 * @param mean the mean's predictor
 * @param zero the logit of the probability of a structural zero; empty for no zero inflation
 * @param dispersion the log dispersion; empty to hold a normal variance near zero. It is left out
 *     if the family has no dispersion
 * @param reml whether the mean's β is integrated out with the random effects
 */
public record DistributionalSpec(
    Family family,
    Link link,
    PredictorDesign mean,
    PredictorDesign zero,
    PredictorDesign dispersion,
    boolean reml) {
  /** Checks that the shapes agree. */
  public DistributionalSpec {
    int rows = mean.offset().length;
    dispersion = family.hasDispersion() ? dispersion : PredictorDesign.none(rows);
    for (PredictorDesign part : new PredictorDesign[] {mean, zero, dispersion}) {
      if (new MixedDesign(part.offset().length, part.fixed(), part.terms()).rows() != rows) {
        throw new IllegalArgumentException("Every linear predictor must have " + rows + " rows.");
      }
    }
  }
}
