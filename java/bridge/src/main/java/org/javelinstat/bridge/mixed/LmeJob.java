package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.gaussian.StructuredFit;
import org.javelinstat.mixed.residual.Correlation;

/** The jobs {@code lme.*}: a fit with a residual structure, and what needs that structure later. */
public final class LmeJob implements Job {
  private final String name;

  private LmeJob(String name) {
    this.name = name;
  }

  public static Job find(String name) {
    return switch (name) {
      case "fit", "errors", "whiten", "correlations" -> new LmeJob(name);
      default -> null;
    };
  }

  @Override
  public RList run(RList args, JobContext context) {
    return switch (name) {
      case "whiten" -> whiten(args);
      case "correlations" -> correlations(args);
      default -> fit(args);
    };
  }

  private RList fit(RList args) {
    RList model = args.list("model");
    MixedDesign design = MixedReader.design(model);
    GaussianModel gaussian =
        GaussianModel.ofRows(design, MixedReader.weights(model), model.flag("reml"));
    StructuredFit fit =
        gaussian.fit(
            MixedReader.gaussianResponse(model),
            new double[0],
            ResidualReader.structure(args.list("residuals")));
    if (name.equals("errors")) {
      return RList.builder().put("errors", gaussian.varianceErrors().orElse(new double[0])).build();
    }
    return MixedWriter.gaussian(gaussian, fit.estimates())
        .put("factors", factors(design, fit.estimates().theta()))
        .put("unit_sigma", fit.sigma())
        .put("deviations", fit.deviations())
        .put("parameters", fit.parameters())
        .put("internal", fit.internal())
        .build();
  }

  private static List<RList> factors(MixedDesign design, double[] theta) {
    List<RList> factors = new ArrayList<>();
    int at = 0;
    for (RandomTerm term : design.terms()) {
      double[] lambda = new double[term.width() * term.width()];
      term.covariance().factor(theta, at, lambda);
      at += term.covariance().count();
      factors.add(RList.builder().putMatrix("lambda", lambda, term.width(), term.width()).build());
    }
    return factors;
  }

  private static Correlation fitted(RList args) {
    Correlation correlation = ResidualReader.correlation(args.list("correlation"));
    correlation.factor(args.doubles("internal"));
    return correlation;
  }

  private static RList whiten(RList args) {
    double[] values = args.doubles("values").clone();
    fitted(args).whiten(values);
    return RList.builder().put("values", values).build();
  }

  /** The correlation matrix of each set of rows, which must all be of one group. */
  private static RList correlations(RList args) {
    Correlation correlation = fitted(args);
    List<RList> matrices = new ArrayList<>();
    for (RList set : args.lists("sets")) {
      int[] rows = MixedReader.fromZero(set.ints("rows"));
      int n = rows.length;
      double[] matrix = Matrices.identity(n);
      for (int j = 0; j < n; j++) {
        for (int i = j + 1; i < n; i++) {
          matrix[i + j * n] = correlation.between(rows[i], rows[j]);
          matrix[j + i * n] = matrix[i + j * n];
        }
      }
      matrices.add(RList.builder().putMatrix("matrix", matrix, n, n).build());
    }
    return RList.builder().put("matrices", matrices).build();
  }
}
