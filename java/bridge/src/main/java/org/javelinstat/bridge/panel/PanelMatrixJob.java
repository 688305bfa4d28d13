package org.javelinstat.bridge.panel;

import java.util.Locale;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.panel.DesignPatterns;
import org.javelinstat.panel.Panel;

/** Gives a panel's model matrix in factored form, so that the large matrix never crosses. */
public final class PanelMatrixJob implements Job {
  public static Job find(String name) {
    return name.equals("patterns") ? new PanelMatrixJob() : null;
  }

  /** Reads the list that R's {@code read_panel()} gives. */
  static Panel readPanel(RList panel) {
    return new Panel(
        panel.integer("units"),
        panel.integer("periods"),
        panel.ints("cohort"),
        panel.ints("starts"),
        panel.doubles("covariates"),
        panel.doubles("response"));
  }

  @Override
  public RList run(RList args, JobContext context) {
    return patterns(readPanel(args), args.text("form"), args.number("rho"));
  }

  /** Writes the list for R's {@code expand_patterns()}. */
  static RList patterns(Panel panel, String form, double rho) {
    DesignPatterns patterns =
        DesignPatterns.of(
            panel.layout(), DesignPatterns.Form.valueOf(form.toUpperCase(Locale.ROOT)), rho);
    int count = patterns.plain().length;
    return RList.builder()
        .putMatrix("values", patterns.values(), patterns.values().length / count, count)
        .put("plain", patterns.plain())
        .put("products", patterns.products())
        .put("first_centred", patterns.firstCentred())
        .put("columns", patterns.columns())
        .putMatrix("centred", panel.centredCovariates(), panel.units(), panel.covariateCount())
        .build();
  }
}
