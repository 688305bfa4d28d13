package org.javelinstat.api.mixed;

import java.util.Objects;
import java.util.function.Function;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.covariance.Autoregression;
import org.javelinstat.mixed.covariance.CompoundSymmetry;
import org.javelinstat.mixed.covariance.Covariance;
import org.javelinstat.mixed.covariance.Diagonal;
import org.javelinstat.mixed.covariance.Isotropic;
import org.javelinstat.mixed.covariance.OrnsteinUhlenbeck;
import org.javelinstat.mixed.covariance.ScaledCompoundSymmetry;
import org.javelinstat.mixed.covariance.ScaledDiagonal;
import org.javelinstat.mixed.covariance.ScaledToeplitz;
import org.javelinstat.mixed.covariance.ScaledUnstructured;
import org.javelinstat.mixed.covariance.SerialCovariance;
import org.javelinstat.mixed.covariance.Unstructured;

/**
 * A random-effects term: each level of a grouping factor has its own normal coefficients for a few
 * columns. Levels are coded from zero, and their number is one more than the largest code.
 */
public final class Term {
  /** The form of one level's covariance matrix. */
  public enum Pattern {
    /** Any covariance: lme4's default, {@code pdSymm} and {@code us}. */
    UNSTRUCTURED(Unstructured::new, ScaledUnstructured::new),
    /** Independent effects: {@code pdDiag} and {@code diag}. */
    DIAGONAL(Diagonal::new, ScaledDiagonal::new),
    /** Independent effects with one variance: {@code pdIdent}. Not for distributional models. */
    ISOTROPIC(Isotropic::new, null),
    /** One variance and one correlation: {@code pdCompSymm}. Not for distributional models. */
    EXCHANGEABLE(CompoundSymmetry::new, null),
    /** A variance for each column and one correlation: {@code cs}. Distributional models only. */
    COMPOUND_SYMMETRY(
        null, size -> size == 1 ? new ScaledDiagonal(1) : new ScaledCompoundSymmetry(size)),
    /** A variance for each column and a correlation for each lag: {@code toep}. Likewise. */
    TOEPLITZ(null, ScaledToeplitz::new);

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final Function<Integer, Covariance> plain;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<Integer, Covariance> scaled;

    Pattern(Function<Integer, Covariance> plain, Function<Integer, Covariance> scaled) {
      this.plain = plain;
      this.scaled = scaled;
    }
  }

  final int[] level;
  final double[][] columns;
  private final int levels;
  private final Pattern pattern;

  /** Null unless the effects are a series in time. */
  private final SerialCovariance serial;

  private Term(
      int[] level, int levels, double[][] columns, Pattern pattern, SerialCovariance serial) {
    this.level = level;
    this.levels = levels;
    this.columns = columns;
    this.pattern = pattern;
    this.serial = serial;
  }

  /** {@return the term {@code (1 | group)}} */
  public static Term intercept(int[] group) {
    return of(group, Vectors.filled(group.length, 1));
  }

  /** {@return correlated coefficients of a matrix's columns} No intercept is added. */
  public static Term of(int[] group, double[] columns) {
    return of(group, columns, Pattern.UNSTRUCTURED);
  }

  /** {@return coefficients of a matrix's columns, whose covariance has this pattern} */
  public static Term of(int[] group, double[] columns, Pattern pattern) {
    int[] level = Inputs.codes("group", group);
    Require.that(columns.length > 0, "`columns` must not be empty.");
    return new Term(
        level,
        Inputs.levels(level),
        Inputs.columns("columns", columns, level.length),
        Objects.requireNonNull(pattern, "pattern"),
        null);
  }

  /**
   * {@return an effect for each group and occasion, with correlation ρ^lag} This is glmmTMB's
   * {@code ar1}, for distributional models. Occasions are coded from 0 to {@code occasions - 1}.
   */
  public static Term autoregressive(int[] group, int[] occasion, int occasions) {
    return series(group, occasion, new Autoregression(Require.atLeast("occasions", occasions, 1)));
  }

  /**
   * {@return an effect for each group and occasion, whose correlation decays exponentially} This is
   * glmmTMB's {@code ou}, for distributional models. An occasion indexes the rising {@code times}.
   */
  public static Term ornsteinUhlenbeck(int[] group, int[] occasion, double[] times) {
    return series(
        group, occasion, new OrnsteinUhlenbeck(Inputs.finite("times", times, times.length)));
  }

  private static Term series(int[] group, int[] occasion, SerialCovariance serial) {
    int[] level = Inputs.codes("group", group);
    int[] time = Inputs.atLeast(0, "occasion", occasion, level.length);
    int levels = Math.multiplyExact(Inputs.levels(level), serial.length());
    for (int i = 0; i < level.length; i++) {
      if (time[i] >= serial.length()) {
        throw Inputs.badEntry("occasion", "below " + serial.length(), i, time[i]);
      }
      level[i] = level[i] * serial.length() + time[i];
    }
    return new Term(level, levels, new double[][] {Vectors.filled(level.length, 1)}, null, serial);
  }

  /** The number of effects of one group. */
  int order() {
    return serial == null ? columns.length : serial.length();
  }

  RandomTerm engine(boolean distributional) {
    if (serial != null) {
      Require.that(distributional, "A serial `term` needs a distributional model.");
      return new RandomTerm(level, levels, columns, serial);
    }
    Function<Integer, Covariance> form = distributional ? pattern.scaled : pattern.plain;
    Require.that(form != null, "This kind of model does not have the `pattern` " + pattern + ".");
    return new RandomTerm(level, levels, columns, form.apply(columns.length));
  }
}
