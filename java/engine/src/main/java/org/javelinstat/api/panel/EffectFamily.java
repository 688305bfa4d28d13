package org.javelinstat.api.panel;

import java.util.List;
import java.util.stream.IntStream;
import org.javelinstat.arguments.Range;
import org.javelinstat.panel.effects.Effects;

/** Jointly normal estimates. Where a fit has no standard errors, all but the estimates are NaN. */
public final class EffectFamily {
  /**
   * One effect.
   *
   * @param estimate its estimate
   * @param standardError its standard error
   * @param lower the interval's lower limit
   * @param upper the interval's upper limit
   * @param pValue two-sided, and adjusted if the interval is; NaN if the error is 0
   */
  public record Effect(
      double estimate, double standardError, double lower, double upper, double pValue) {}

  /**
   * The intervals of a family.
   *
   * @param criticalValue their half-width in standard errors
   * @param effects each effect
   */
  public record Intervals(double criticalValue, List<Effect> effects) {}

  private final Effects family;

  EffectFamily(Effects family) {
    this.family = family;
  }

  /** {@return intervals that each cover with probability 1 - alpha} */
  public Intervals pointwise(double alpha) {
    return describe(family.pointwise(Range.OPEN_UNIT.check("alpha", alpha)));
  }

  /**
   * {@return intervals that cover together with probability 1 - alpha (Hothorn and others 2008)}
   */
  public Intervals simultaneous(double alpha) {
    return describe(family.simultaneous(Range.OPEN_UNIT.check("alpha", alpha)));
  }

  private Intervals describe(Effects.Intervals found) {
    return new Intervals(
        found.criticalValue(),
        IntStream.range(0, found.low().length)
            .mapToObj(
                k ->
                    new Effect(
                        family.estimates()[k],
                        family.errors()[k],
                        found.low()[k],
                        found.high()[k],
                        found.pValues()[k]))
            .toList());
  }
}
