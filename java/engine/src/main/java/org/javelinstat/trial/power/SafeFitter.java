package org.javelinstat.trial.power;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.javelinstat.linalg.TooLargeException;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/** One thread's fitter. A data set on which the analysis throws gives a failed fit. */
final class SafeFitter {
  private final FixedEffects model;
  private final Analysis analysis;
  private Function<TrialData, Estimates> fitter;

  SafeFitter(FixedEffects model, Analysis analysis) {
    this.model = model;
    this.analysis = analysis;
    fitter = analysis.fitter(model);
  }

  Estimates estimate(TrialData data) {
    try {
      return fitter.apply(data);
    } catch (RuntimeException failure) {
      return recover(failure);
    }
  }

  Fit fit(TrialData data, Reporting reporting) {
    Estimates estimates = estimate(data);
    try {
      return test(estimates, reporting);
    } catch (RuntimeException failure) {
      return test(recover(failure), reporting);
    }
  }

  private Estimates recover(RuntimeException failure) {
    if (failure instanceof CancellationException || failure instanceof TooLargeException) {
      throw failure;
    }
    // The workspace may be half written, and the next fit must not depend on that.
    fitter = analysis.fitter(model);
    return Estimates.FAILED;
  }

  private Fit test(Estimates estimates, Reporting reporting) {
    int[] tested = model.tested();
    List<EffectTest> effects = new ArrayList<>(tested.length);
    double[] pValues = new double[tested.length];
    for (int i = 0; i < tested.length; i++) {
      effects.add(estimates.coefficient().apply(tested[i]));
      pValues[i] = effects.get(i).pValue();
    }
    List<EffectTest> coefficients = reporting.coefficients() ? new ArrayList<>() : List.of();
    for (int j = 0; reporting.coefficients() && j < model.columns().length; j++) {
      coefficients.add(estimates.coefficient().apply(j));
    }
    JointTest overall = tested.length > 1 ? estimates.overall().get() : JointTest.NONE;
    boolean failed = Double.isNaN(tested.length > 1 ? overall.pValue() : pValues[0]);
    return new Fit(
        effects,
        reporting.adjustment().apply(pValues),
        overall,
        coefficients,
        estimates.deviations(),
        failed ? FitStatus.FAILED : estimates.status());
  }
}
