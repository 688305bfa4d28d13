package org.javelinstat.bridge.panel;

import java.util.Locale;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.panel.Panel;
import org.javelinstat.panel.PanelLayout;
import org.javelinstat.panel.simulate.PanelSimulator;
import org.javelinstat.panel.simulate.TrueModel;

/** Draws coefficients and staggered panels, and gives their true effects. */
public final class PanelSimulationJob implements Job {
  private final String name;

  private PanelSimulationJob(String name) {
    this.name = name;
  }

  public static Job find(String name) {
    return switch (name) {
      case "coefficients", "effects", "panel" -> new PanelSimulationJob(name);
      default -> null;
    };
  }

  @Override
  public RList run(RList args, JobContext context) {
    PanelLayout layout =
        TrueModel.consecutiveCohorts(
            args.integer("cohorts"), args.integer("periods"), args.integer("covariates"));
    return switch (name) {
      case "coefficients" -> coefficients(layout, args, context);
      case "effects" -> effects(new TrueModel(layout, args.doubles("beta")));
      default -> panel(layout, args, context);
    };
  }

  private static RList coefficients(PanelLayout layout, RList args, JobContext context) {
    double[] theta =
        TrueModel.drawTheta(layout, args.number("density"), args.number("size"), context.random());
    return RList.builder().put("beta", layout.multiply(theta)).put("theta", theta).build();
  }

  private static RList effects(TrueModel model) {
    return RList.builder()
        .put("att_true", model.averageEffect())
        .put("actual_cohort_tes", model.cohortEffects())
        .build();
  }

  private static RList panel(PanelLayout layout, RList args, JobContext context) {
    boolean interactions = args.flag("interactions");
    double[] beta = args.doubles("beta");
    PanelSimulator simulator =
        new PanelSimulator(
            interactions
                ? new TrueModel(layout, beta)
                : TrueModel.withOptionalProducts(layout, beta),
            args.number("error_variance"),
            args.number("unit_variance"),
            PanelSimulator.Law.valueOf(args.text("law").toUpperCase(Locale.ROOT)),
            args.flag("full_rank"));
    PanelSimulator.Draw draw = simulator.draw(args.integer("units"), context.random());
    Panel panel = draw.panel();
    int[] firstCells = new int[layout.cohorts()];
    for (int r = 0; r < firstCells.length; r++) {
      firstCells[r] = layout.firstCell(r);
    }
    int mainColumns = layout.mainColumns();
    return RList.builder()
        .put("units", panel.units())
        .put("periods", panel.periods())
        .put("cohort", panel.cohort())
        .put("starts", panel.starts())
        .putMatrix("covariates", panel.covariates(), panel.units(), panel.covariateCount())
        .put("response", panel.response())
        .put("counts", panel.groupSizes())
        .put("independent_counts", draw.independentCounts())
        .put("first_cells", firstCells)
        .put("columns", interactions ? layout.columns() : mainColumns)
        .build();
  }
}
