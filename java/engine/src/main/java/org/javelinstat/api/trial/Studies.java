package org.javelinstat.api.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.api.Run;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.Simulator;
import org.javelinstat.trial.Trial;
import org.javelinstat.trial.power.EffectTest;
import org.javelinstat.trial.power.Fit;
import org.javelinstat.trial.power.PowerEstimate;

/** Runs the engine's trials and gives their results as the API's records. */
final class Studies {
  private Studies() {}

  static TrialData draw(Trial trial, Run run) {
    Interrupts.check();
    double[] rows = new Simulator(trial).nextRows(RRandom.seeded(run.seed()));
    Cells cells = trial.cells();
    return new TrialData(
        byRow(cells, cells.cluster()),
        byRow(cells, cells.period()),
        byRow(cells, cells.group()),
        rows);
  }

  private static int[] byRow(Cells cells, int[] codes) {
    int[] starts = cells.rowStarts();
    int[] rows = new int[starts[codes.length]];
    for (int cell = 0; cell < codes.length; cell++) {
      Arrays.fill(rows, starts[cell], starts[cell + 1], codes[cell]);
    }
    return rows;
  }

  static PowerResult simulate(
      org.javelinstat.trial.power.PowerStudy study, int replicates, Run run) {
    Require.atLeast("replicates", replicates, 1);
    Interrupts.check();
    var found =
        study.simulate(
            replicates,
            RRandom.seeded(run.seed()),
            RunControl.defaults().withThreads(run.threads()));
    return new PowerResult(
        power(found.power()),
        found.effectPowers().stream().map(Studies::power).toList(),
        found.fits().stream().map(Studies::replicate).toList());
  }

  private static PowerResult.Power power(PowerEstimate found) {
    return new PowerResult.Power(found.power(), found.lower(), found.upper(), found.fits());
  }

  private static PowerResult.Replicate replicate(Fit fit) {
    List<PowerResult.Effect> effects = new ArrayList<>();
    for (EffectTest test : fit.effects()) {
      effects.add(
          new PowerResult.Effect(
              test.estimate(),
              test.standardError(),
              test.statistic(),
              fit.adjusted()[effects.size()]));
    }
    return new PowerResult.Replicate(List.copyOf(effects), fit.pValue(), fit.converged());
  }
}
