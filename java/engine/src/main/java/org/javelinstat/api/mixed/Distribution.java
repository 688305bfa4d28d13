package org.javelinstat.api.mixed;

import java.util.function.Supplier;
import org.javelinstat.family.BetaBinomialFamily;
import org.javelinstat.family.BetaFamily;
import org.javelinstat.family.BinomialFamily;
import org.javelinstat.family.Family;
import org.javelinstat.family.GammaFamily;
import org.javelinstat.family.GaussianFamily;
import org.javelinstat.family.InverseGaussianFamily;
import org.javelinstat.family.LinearNegativeBinomialFamily;
import org.javelinstat.family.NegativeBinomialFamily;
import org.javelinstat.family.PoissonFamily;
import org.javelinstat.family.TruncatedNegativeBinomialFamily;
import org.javelinstat.family.TruncatedPoissonFamily;
import org.javelinstat.family.TweedieFamily;

/**
 * A response's distribution, with mean μ and dispersion φ. The first six serve generalised models;
 * all but the inverse Gaussian serve distributional ones.
 */
public enum Distribution {
  /** Standard deviation φ. */
  GAUSSIAN(GaussianFamily::new),
  /** Successes out of trials. */
  BINOMIAL(BinomialFamily::new),
  /** Variance μ. */
  POISSON(PoissonFamily::new),
  /** Variance μ² / φ. */
  GAMMA(GammaFamily::new),
  /** Variance μ³ / φ. */
  INVERSE_GAUSSIAN(InverseGaussianFamily::new),
  /** Variance μ + μ² / φ: {@code glmer.nb} and {@code nbinom2}. */
  NEGATIVE_BINOMIAL(NegativeBinomialFamily::new),
  /** Variance μ (1 + φ): {@code nbinom1}. */
  LINEAR_NEGATIVE_BINOMIAL(LinearNegativeBinomialFamily::new),
  /** Variance μ (1 − μ) / (1 + φ). */
  BETA(BetaFamily::new),
  /** Successes out of trials whose probability is beta. */
  BETA_BINOMIAL(BetaBinomialFamily::new),
  /** The Poisson without its zero. */
  TRUNCATED_POISSON(TruncatedPoissonFamily::new),
  /** The negative binomial without its zero. */
  TRUNCATED_NEGATIVE_BINOMIAL(TruncatedNegativeBinomialFamily::new),
  /** Variance φ μ^p, with p between 1 and 2. */
  TWEEDIE(TweedieFamily::new);

  @SuppressWarnings("ImmutableEnumChecker") // A constructor has no state.
  private final Supplier<Family> family;

  Distribution(Supplier<Family> family) {
    this.family = family;
  }

  Family engine() {
    return family.get();
  }
}
