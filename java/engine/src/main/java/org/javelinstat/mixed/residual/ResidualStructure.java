package org.javelinstat.mixed.residual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.javelinstat.linalg.Vectors;

/**
 * The residual covariance σ² D C D, where the diagonal D is the product of the spreads. Its
 * parameters are the correlation's and then each spread's.
 *
 * @param correlation C, whose groups lie within the levels of every random term
 * @param spreads the factors of D
 * @param values natural parameters to hold or to start from, or NaN for no preference
 * @param held which parameters stay at their values
 * @param sigma a value at which to hold σ, or NaN to estimate it
 */
public record ResidualStructure(
    Optional<Correlation> correlation,
    List<Spread> spreads,
    double[] values,
    boolean[] held,
    double sigma) {
  /** Checks that every parameter has its entries. */
  public ResidualStructure {
    int count = correlation.isPresent() ? correlation.get().count() : 0;
    for (Spread spread : spreads) {
      count += spread.count();
    }
    if (values.length != count || held.length != count) {
      throw new IllegalArgumentException(
          "The residual structure has " + count + " parameters, not " + values.length + ".");
    }
  }

  /** Independent residuals with a variance for each stratum, counted from zero. */
  public static ResidualStructure byStratum(int[] stratum, int strata) {
    return new ResidualStructure(
        Optional.empty(),
        List.of(LogLinearSpread.byStratum(stratum, strata)),
        Vectors.filled(strata - 1, Double.NaN),
        new boolean[strata - 1],
        Double.NaN);
  }

  /**
   * The internal parameters to start from: its own, any of the caller's, then the correlation's.
   */
  public List<double[]> starts() {
    double[] required = values.clone();
    for (int k = 0; k < required.length; k++) {
      required[k] = held[k] ? values[k] : Double.NaN;
    }
    List<double[]> starts = new ArrayList<>();
    starts.add(convert(required, true));
    if (!Arrays.equals(required, values)) {
      starts.add(convert(values, true));
    }
    if (correlation.isPresent() && correlation.get().count() > 0 && !held[0]) {
      for (double first : correlation.get().furtherStarts()) {
        required[0] = first;
        starts.add(convert(required, true));
      }
    }
    return starts;
  }

  /** The natural parameters for these internal ones. */
  public double[] natural(double[] internal) {
    return convert(internal, false);
  }

  private double[] convert(double[] from, boolean inwards) {
    List<Parameterisation> parts = new ArrayList<>(spreads);
    if (correlation.isPresent()) {
      parts.add(0, correlation.get());
    }
    double[] to = new double[from.length];
    int at = 0;
    for (Parameterisation part : parts) {
      double[] own = Arrays.copyOfRange(from, at, at + part.count());
      System.arraycopy(inwards ? part.internal(own) : part.natural(own), 0, to, at, own.length);
      at += own.length;
    }
    return to;
  }

  /** Factors C, and returns log |C|. */
  public double factor(double[] internal) {
    return correlation.isPresent()
        ? correlation.get().factor(Arrays.copyOf(internal, correlation.get().count()))
        : 0;
  }

  /** Fills in the logarithms of D. */
  public void logSpreads(double[] internal, double[] logs) {
    Arrays.fill(logs, 0);
    int at = correlation.isPresent() ? correlation.get().count() : 0;
    for (Spread spread : spreads) {
      spread.addLogs(Arrays.copyOfRange(internal, at, at + spread.count()), logs);
      at += spread.count();
    }
  }
}
