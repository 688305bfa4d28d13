package org.javelinstat.bridge.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.javelinstat.bridge.RList;
import org.javelinstat.trial.power.EffectTest;
import org.javelinstat.trial.power.Fit;
import org.javelinstat.trial.power.JointTest;
import org.javelinstat.trial.power.PowerEstimate;
import org.javelinstat.trial.power.PowerResult;
import org.javelinstat.trial.power.Reporting;

/**
 * Writes the fits of a power study for R. A matrix has a row for each fit, and NA where it failed.
 *
 * <ul>
 *   <li>{@code estimate}, {@code standard_error}, {@code statistic}, {@code df} and {@code p_value}
 *       (adjusted) have a column for each effect. If asked for, {@code coefficients} is a list of
 *       the same five, unadjusted, for all the fixed effects.
 *   <li>{@code converged} is logical, {@code status} is the fit's status counted from 0, and the
 *       matrix {@code deviations} holds the estimated standard deviations.
 *   <li>{@code power} has {@code power}, {@code lower}, {@code upper} and {@code fits}. With
 *       several effects, {@code effect_power} has the same with a value an effect, and {@code
 *       overall} has {@code statistic}, {@code df}, {@code denominator_df} and {@code p_value}.
 *   <li>Each measure is a matrix under its own name.
 * </ul>
 */
public final class PowerWriter {
  private static final String[] TEST_PARTS = {
    "estimate", "standard_error", "statistic", "df", "p_value"
  };

  private PowerWriter() {}

  static RList.Builder put(RList.Builder reply, PowerResult result, Reporting reporting) {
    List<Fit> fits = result.fits();
    boolean[] converged = new boolean[fits.size()];
    int[] status = new int[fits.size()];
    List<double[]> deviations = new ArrayList<>(fits.size());
    for (int i = 0; i < converged.length; i++) {
      converged[i] = fits.get(i).converged();
      status[i] = code(fits.get(i));
      deviations.add(fits.get(i).deviations());
    }
    putTests(reply, fits, false);
    putRows(reply, "deviations", deviations);
    if (reporting.coefficients()) {
      reply.put("coefficients", putTests(RList.builder(), fits, true).build());
    }
    if (result.effectPowers().size() > 1) {
      reply.put("effect_power", describe(result.effectPowers())).put("overall", overall(fits));
    }
    for (int m = 0; m < reporting.measures().size(); m++) {
      String name = reporting.measures().get(m).name().toLowerCase(Locale.ROOT);
      putRows(reply, name, result.measures().get(m));
    }
    return reply
        .put("converged", converged)
        .put("status", status)
        .put("power", describe(List.of(result.power())));
  }

  private static int code(Fit fit) {
    return switch (fit.status()) {
      case REGULAR -> 0;
      case BOUNDARY -> 1;
      case SINGULAR -> 2;
      case UNSETTLED -> 3;
      case FAILED -> 4;
    };
  }

  private static RList.Builder putTests(RList.Builder reply, List<Fit> fits, boolean all) {
    int n = fits.size();
    int width = (all ? fits.get(0).coefficients() : fits.get(0).effects()).size();
    double[][] parts = new double[TEST_PARTS.length][n * width];
    for (int i = 0; i < n; i++) {
      Fit fit = fits.get(i);
      for (int j = 0, at = i; j < width; j++, at += n) {
        EffectTest test = (all ? fit.coefficients() : fit.effects()).get(j);
        parts[0][at] = orMissing(test.estimate());
        parts[1][at] = orMissing(test.standardError());
        parts[2][at] = orMissing(test.statistic());
        parts[3][at] = orMissing(test.degrees());
        parts[4][at] = orMissing(all ? test.pValue() : fit.adjusted()[j]);
      }
    }
    for (int part = 0; part < parts.length; part++) {
      reply.putMatrix(TEST_PARTS[part], parts[part], n, width);
    }
    return reply;
  }

  private static void putRows(RList.Builder reply, String name, List<double[]> rows) {
    int n = rows.size();
    int width = 0;
    for (double[] row : rows) {
      width = Math.max(width, row.length);
    }
    double[] values = new double[n * width];
    for (int i = 0; i < n; i++) {
      double[] row = rows.get(i);
      for (int j = 0; j < width; j++) {
        values[i + j * n] = j < row.length ? orMissing(row[j]) : RList.NA_REAL;
      }
    }
    reply.putMatrix(name, values, n, width);
  }

  private static RList overall(List<Fit> fits) {
    double[][] parts = new double[3][fits.size()];
    for (int i = 0; i < fits.size(); i++) {
      JointTest test = fits.get(i).overall();
      parts[0][i] = orMissing(test.statistic());
      parts[1][i] = orMissing(test.denominator());
      parts[2][i] = orMissing(test.pValue());
    }
    return RList.builder()
        .put("statistic", parts[0])
        .put("df", fits.get(0).effects().size())
        .put("denominator_df", parts[1])
        .put("p_value", parts[2])
        .build();
  }

  public static RList describe(List<PowerEstimate> estimates) {
    double[][] parts = new double[3][estimates.size()];
    for (int i = 0; i < estimates.size(); i++) {
      parts[0][i] = orMissing(estimates.get(i).power());
      parts[1][i] = orMissing(estimates.get(i).lower());
      parts[2][i] = orMissing(estimates.get(i).upper());
    }
    return RList.builder()
        .put("power", parts[0])
        .put("lower", parts[1])
        .put("upper", parts[2])
        .put("fits", estimates.get(0).fits())
        .build();
  }

  private static double orMissing(double value) {
    return Double.isNaN(value) ? RList.NA_REAL : value;
  }
}
