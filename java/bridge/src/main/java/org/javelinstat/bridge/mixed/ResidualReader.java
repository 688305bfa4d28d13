package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.javelinstat.bridge.RList;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.mixed.residual.Arma;
import org.javelinstat.mixed.residual.Autoregressive;
import org.javelinstat.mixed.residual.ConstantPlusPower;
import org.javelinstat.mixed.residual.Correlation;
import org.javelinstat.mixed.residual.Exchangeable;
import org.javelinstat.mixed.residual.ExponentialDecay;
import org.javelinstat.mixed.residual.GeneralCorrelation;
import org.javelinstat.mixed.residual.Groups;
import org.javelinstat.mixed.residual.LogLinearSpread;
import org.javelinstat.mixed.residual.ResidualStructure;
import org.javelinstat.mixed.residual.Spatial;
import org.javelinstat.mixed.residual.Spread;

/** Turns the list of R's {@code engine_residuals()} into a residual structure. */
final class ResidualReader {
  private ResidualReader() {}

  static ResidualStructure structure(RList residuals) {
    List<Spread> spreads = new ArrayList<>();
    for (RList spread : residuals.lists("spreads")) {
      spreads.add(spread(spread));
    }
    return new ResidualStructure(
        residuals.has("correlation")
            ? Optional.of(correlation(residuals.list("correlation")))
            : Optional.empty(),
        spreads,
        residuals.doubles("values"),
        residuals.flags("held"),
        residuals.has("sigma") ? residuals.number("sigma") : Double.NaN);
  }

  static Correlation correlation(RList given) {
    Groups groups = Groups.of(MixedReader.fromZero(given.ints("group")));
    double[] position = given.doubles("position");
    String kind = given.text("kind");
    return switch (kind) {
      case "corAR1" -> new Autoregressive(groups, position);
      case "corCAR1" -> new ExponentialDecay(groups, position, false);
      case "corCompSymm" -> new Exchangeable(groups);
      case "corSymm" -> new GeneralCorrelation(groups, position);
      case "corARMA" -> new Arma(groups, position, given.integer("p"), given.integer("q"));
      default -> spatial(given, groups, Matrices.columns(position, groups.total()));
    };
  }

  private static Correlation spatial(RList given, Groups groups, double[][] coordinates) {
    Spatial.Shape shape = Spatial.Shape.valueOf(given.text("shape"));
    boolean nugget = given.flag("nugget");
    return shape == Spatial.Shape.EXPONENTIAL && coordinates.length == 1 && !nugget
        ? new ExponentialDecay(groups, coordinates[0], true)
        : new Spatial(
            groups, coordinates, shape, Spatial.Metric.valueOf(given.text("metric")), nugget);
  }

  private static Spread spread(RList given) {
    int[] stratum = MixedReader.fromZero(given.ints("stratum"));
    int strata = given.integer("strata");
    String kind = given.text("kind");
    return switch (kind) {
      case "varIdent" -> LogLinearSpread.byStratum(stratum, strata);
      case "varPower", "varFixed" ->
          LogLinearSpread.power(stratum, strata, given.doubles("covariate"));
      case "varExp" -> LogLinearSpread.exponential(stratum, strata, given.doubles("covariate"));
      case "varConstPower" ->
          new ConstantPlusPower(
              stratum, strata, given.doubles("covariate"), given.flag("constant_held"));
      default -> throw new IllegalArgumentException("There is no variance function " + kind + ".");
    };
  }
}
