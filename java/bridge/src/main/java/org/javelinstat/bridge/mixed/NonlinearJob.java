package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.bridge.Job;
import org.javelinstat.bridge.JobContext;
import org.javelinstat.bridge.RList;
import org.javelinstat.mixed.nonlinear.MeanFunction;
import org.javelinstat.mixed.nonlinear.NonlinearFit;
import org.javelinstat.mixed.nonlinear.NonlinearModel;

/** The jobs {@code nonlinear.*}, behind nlmer. They ask R for the model function's values. */
public final class NonlinearJob implements Job {
  private final boolean fits;

  private NonlinearJob(boolean fits) {
    this.fits = fits;
  }

  public static Job find(String name) {
    return switch (name) {
      case "fit", "deviance" -> new NonlinearJob(name.equals("fit"));
      default -> null;
    };
  }

  @Override
  public RList run(RList args, JobContext context) {
    RList model = args.list("model");
    double[] response = model.doubles("response");
    if (fits) {
      return fit(model, response, context).build();
    }
    double criterion =
        read(model, response, context).criterion(args.doubles("theta"), args.doubles("beta"));
    return RList.builder().put("criterion", criterion).build();
  }

  /** Fits a response, from the model's own β and any θ. */
  static RList.Builder fit(RList model, double[] response, JobContext context) {
    double[] theta = model.has("theta") ? model.doubles("theta") : new double[0];
    NonlinearFit fit = read(model, response, context).fit(theta, model.flag("laplace"));
    return MixedWriter.withModes(MixedWriter.estimates(fit.estimates()), fit.modes())
        .put("gradient", fit.gradient());
  }

  private static NonlinearModel read(RList model, double[] response, JobContext context) {
    return new NonlinearModel(
        MixedReader.design(model),
        new AskedMeans(context),
        response,
        model.doubles("weights"),
        model.doubles("beta"));
  }

  /** The model function, which R evaluates. */
  record AskedMeans(JobContext context) implements MeanFunction {
    @Override
    public List<Value> evaluate(List<double[]> parameterSets) {
      List<RList> sets = new ArrayList<>();
      for (double[] set : parameterSets) {
        sets.add(RList.builder().put("values", set).build());
      }
      List<Value> values = new ArrayList<>();
      for (RList value : context.ask(RList.builder().put("sets", sets).build()).lists("values")) {
        values.add(new Value(value.doubles("means"), value.doubles("gradient")));
      }
      return values;
    }
  }
}
