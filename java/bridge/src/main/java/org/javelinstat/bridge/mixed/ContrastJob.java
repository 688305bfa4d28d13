package org.javelinstat.bridge.mixed;

import java.util.List;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.mixed.gaussian.ContrastTests;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.mixed.gaussian.KenwardRoger;
import org.javelinstat.mixed.gaussian.Satterthwaite;

/**
 * Small-sample tests. {@code contrast.prepare} turns a fit into a few small matrices, with which
 * {@code contrast.t} and {@code contrast.f} test any contrasts, given one a column.
 */
public final class ContrastJob implements Job {
  private final String name;

  private ContrastJob(String name) {
    this.name = name;
  }

  public static Job find(String name) {
    return switch (name) {
      case "prepare", "t", "f" -> new ContrastJob(name);
      default -> null;
    };
  }

  @Override
  public RList run(RList args, JobContext context) {
    return switch (name) {
      case "prepare" -> prepare(args.list("model"), args.flag("kenward_roger"));
      case "t" -> singly(read(args.list("tests")), args.doubles("contrasts"));
      default -> jointly(read(args.list("tests")), args.lists("hypotheses"));
    };
  }

  private static RList prepare(RList model, boolean kenwardRoger) {
    GaussianModel gaussian = MixedReader.gaussian(model);
    GaussianFit fit =
        gaussian.fitAt(MixedReader.gaussianResponse(model), 0, model.doubles("theta"));
    ContrastTests tests =
        kenwardRoger ? KenwardRoger.of(gaussian, fit) : Satterthwaite.of(gaussian, fit);
    int p = tests.beta().length;
    return RList.builder()
        .put("beta", tests.beta())
        .put("basis", tests.basis())
        .put("covariance", tests.covariance())
        .put("adjusted", tests.adjusted())
        .put("spreads", joined(tests.spreads(), tests.covariance().length))
        .put("scaled", tests.scaled())
        .putMatrix("vcov", tests.adjustedCovariance(), p, p)
        .build();
  }

  private static ContrastTests read(RList tests) {
    double[] covariance = tests.doubles("covariance");
    return new ContrastTests(
        tests.doubles("beta"),
        tests.doubles("basis"),
        covariance,
        tests.doubles("adjusted"),
        Matrices.columns(tests.doubles("spreads"), Math.max(1, covariance.length)),
        tests.flag("scaled"));
  }

  /** A column for each contrast: estimate, standard error, degrees of freedom, t and p. */
  private static RList singly(ContrastTests tests, double[] flat) {
    double[][] contrasts = Matrices.columns(flat, Math.max(1, tests.beta().length));
    double[][] results = new double[contrasts.length][];
    for (int i = 0; i < results.length; i++) {
      ContrastTests.Single t = tests.test(contrasts[i]);
      results[i] =
          new double[] {t.estimate(), t.standardError(), t.degrees(), t.statistic(), t.pValue()};
    }
    return table(results, 5);
  }

  /** A column for each hypothesis: both degrees of freedom, F, p, and F before any scaling. */
  private static RList jointly(ContrastTests tests, List<RList> hypotheses) {
    double[][] results = new double[hypotheses.size()][];
    for (int i = 0; i < results.length; i++) {
      double[] flat = hypotheses.get(i).doubles("contrasts");
      ContrastTests.Joint f =
          tests.testJointly(Matrices.columns(flat, Math.max(1, tests.beta().length)));
      results[i] = new double[] {f.rank(), f.degrees(), f.statistic(), f.pValue(), f.unscaled()};
    }
    return table(results, 5);
  }

  private static RList table(double[][] results, int height) {
    return RList.builder()
        .putMatrix("results", joined(results, height), height, results.length)
        .build();
  }

  private static double[] joined(double[][] columns, int height) {
    double[] flat = new double[columns.length * height];
    for (int i = 0; i < columns.length; i++) {
      System.arraycopy(columns[i], 0, flat, i * height, height);
    }
    return flat;
  }
}
