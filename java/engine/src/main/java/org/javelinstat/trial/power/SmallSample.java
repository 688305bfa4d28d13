package org.javelinstat.trial.power;

import java.util.List;
import org.javelinstat.arguments.Require;
import org.javelinstat.gee.Sandwich;

/** The corrections of a test for having few clusters. All fit a normal mixed model by REML. */
public enum SmallSample {
  NONE,
  SATTERTHWAITE,
  KENWARD_ROGER,
  BETWEEN_WITHIN,
  KAUERMANN_CARROLL,
  MANCL_DEROUEN,
  FAY_GRAUBARD;

  /**
   * The corrected form of a design's usual analysis.
   *
   * @throws IllegalArgumentException if the correction is not one for that analysis
   */
  public Analysis correct(Analysis usual) {
    return switch (this) {
      case NONE -> usual;
      case SATTERTHWAITE, KENWARD_ROGER ->
          new SatterthwaiteAnalysis(linearParts(usual), true, this == KENWARD_ROGER);
      case BETWEEN_WITHIN -> new BetweenWithinAnalysis(withWaldTests(usual));
      case KAUERMANN_CARROLL, MANCL_DEROUEN, FAY_GRAUBARD -> {
        if (usual instanceof GeeAnalysis gee) {
          yield new GeeAnalysis(gee.link(), gee.variance(), Sandwich.valueOf(name()));
        }
        throw new IllegalArgumentException(
            this + " corrects GEE. For a mixed model use BETWEEN_WITHIN.");
      }
    };
  }

  private Analysis withWaldTests(Analysis usual) {
    refuseGee(usual);
    if (usual instanceof SatterthwaiteAnalysis linear) {
      return new RemlAnalysis(linear.parts(), Double.POSITIVE_INFINITY);
    }
    return usual instanceof UnequalAnalysis unequal
        ? new UnequalAnalysis(unequal.parts(), true)
        : usual;
  }

  private List<RandomPart> linearParts(Analysis usual) {
    refuseGee(usual);
    if (usual instanceof SatterthwaiteAnalysis linear) {
      return linear.parts();
    }
    if (usual instanceof RemlAnalysis linear) {
      return linear.parts();
    }
    throw new IllegalArgumentException(
        this + " needs a normal outcome with one residual variance. Use BETWEEN_WITHIN.");
  }

  private void refuseGee(Analysis usual) {
    Require.that(
        !(usual instanceof GeeAnalysis),
        this
            + " corrects a mixed model. For GEE use KAUERMANN_CARROLL, MANCL_DEROUEN or"
            + " FAY_GRAUBARD.");
  }
}
