package org.javelinstat.api.panel;

import java.util.OptionalDouble;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.panel.fit.Penalty;

/** The penalty λ Σ |θ|^q, and the grid on which BIC chooses λ. */
public final class BridgePenalty {
  private final Penalty penalty;

  private BridgePenalty(Penalty penalty) {
    this.penalty = penalty;
  }

  /** {@return q = 0.5, on 100 values of λ chosen from the data} */
  public static BridgePenalty defaults() {
    return new BridgePenalty(Penalty.defaults());
  }

  /** {@return this penalty with another q in (0, 2]; standard errors need q below 1} */
  public BridgePenalty withExponent(double q) {
    return new BridgePenalty(
        new Penalty(
            q, penalty.count(), penalty.smallest(), penalty.largest(), penalty.whitenedBic()));
  }

  /** {@return this penalty on so many values of λ} */
  public BridgePenalty withGridSize(int count) {
    return new BridgePenalty(
        new Penalty(
            penalty.exponent(),
            Require.atLeast("count", count, 2),
            penalty.smallest(),
            penalty.largest(),
            penalty.whitenedBic()));
  }

  /** {@return this penalty with λ between these limits} */
  public BridgePenalty withGridLimits(double smallest, double largest) {
    return new BridgePenalty(
        new Penalty(
            penalty.exponent(),
            penalty.count(),
            OptionalDouble.of(Range.NOT_NEGATIVE.check("smallest", smallest)),
            OptionalDouble.of(Range.POSITIVE.check("largest", largest)),
            penalty.whitenedBic()));
  }

  /** {@return this penalty with a BIC of whitened residuals} */
  public BridgePenalty withWhitenedBic() {
    return new BridgePenalty(
        new Penalty(
            penalty.exponent(), penalty.count(), penalty.smallest(), penalty.largest(), true));
  }

  Penalty penalty() {
    return penalty;
  }
}
