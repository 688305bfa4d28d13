package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.family.Family;
import org.javelinstat.mixed.covariance.Covariance;
import org.javelinstat.mixed.laplace.Constraints;
import org.javelinstat.mixed.laplace.DistributionalModel;
import org.javelinstat.mixed.profile.DistributionalIntervals;

/** The jobs {@code tmbresult.*}, behind ranef, predict and confint for a fit of glmmTMB. */
public final class DistributionalResultJob {
  private DistributionalResultJob() {}

  public static Job find(String name) {
    return switch (name) {
      case "effects" -> (args, context) -> effects(args);
      case "covariances" -> (args, context) -> covariances(args);
      case "factor" -> (args, context) -> factor(args);
      case "variances" -> (args, context) -> variances(args);
      case "profile" -> DistributionalResultJob::profile;
      default -> null;
    };
  }

  private static DistributionalModel atEstimates(RList args) {
    DistributionalModel model = DistributionalReader.model(args.list("model"));
    if (!Double.isFinite(model.criterion(args.doubles("parameters")))) {
      throw new IllegalArgumentException("The likelihood is not finite at these parameters.");
    }
    return model;
  }

  private static RList effects(RList args) {
    List<RList> terms = new ArrayList<>();
    for (var term : atEstimates(args).effects(args.doubles("covariance"))) {
      terms.add(RList.builder().put("b", term.b()).put("covariances", term.covariances()).build());
    }
    return RList.builder().put("terms", terms).build();
  }

  /** The nine columns of the predictors' covariances, from the row {@code first} on. */
  private static RList covariances(RList args) {
    double[][] columns = atEstimates(args).predictorCovariances(args.doubles("covariance"));
    int first = args.integer("first");
    int rows = columns[0].length - first;
    double[] cells = new double[columns.length * rows];
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], first, cells, j * rows, rows);
    }
    return RList.builder().put("covariances", cells).build();
  }

  private static RList variances(RList args) {
    Family family = DistributionalReader.family(args.text("family")).withShape(args.doubles("psi"));
    double[] means = args.doubles("mu");
    double[] trials = args.doubles("trials");
    double[] phi = args.doubles("phi");
    double[] variances = new double[means.length];
    for (int i = 0; i < variances.length; i++) {
      variances[i] = family.responseVariance(means[i], trials[i], phi[i]);
    }
    return RList.builder().put("variances", variances).build();
  }

  private static RList factor(RList term) {
    Covariance covariance = DistributionalReader.covariance(term, term.integer("length"));
    double[] factor = new double[covariance.factorLength()];
    covariance.factor(term.doubles("theta"), 0, factor);
    return RList.builder().put("factor", factor).build();
  }

  private static RList profile(RList args, JobContext context) {
    RList model = args.list("model");
    Constraints given = DistributionalReader.constraints(model);
    double[] estimates = args.doubles("parameters");
    double[] covariance = args.doubles("covariance");
    double[] errors = new double[estimates.length];
    Arrays.setAll(errors, j -> Math.sqrt(covariance[j * (errors.length + 1)]));
    DistributionalIntervals intervals =
        new DistributionalIntervals(
            () -> DistributionalReader.model(model),
            new Constraints(estimates, given.map(), given.priors()),
            args.number("criterion"),
            errors,
            args.integer("coefficients"));
    double[] limits =
        intervals.limits(args.ints("chosen"), args.number("cutoff"), context.control());
    return RList.builder().put("limits", limits).build();
  }
}
