package org.javelinstat.bridge;

import org.javelinstat.bridge.mixed.ContrastJob;
import org.javelinstat.bridge.mixed.DependenceJob;
import org.javelinstat.bridge.mixed.DistributionalJob;
import org.javelinstat.bridge.mixed.DistributionalResultJob;
import org.javelinstat.bridge.mixed.GlmmJob;
import org.javelinstat.bridge.mixed.LmeJob;
import org.javelinstat.bridge.mixed.MixedJob;
import org.javelinstat.bridge.mixed.NonlinearJob;
import org.javelinstat.bridge.mixed.ProfileJob;
import org.javelinstat.bridge.mixed.SimulateJob;
import org.javelinstat.bridge.panel.EffectsJob;
import org.javelinstat.bridge.panel.PanelFitJob;
import org.javelinstat.bridge.panel.PanelMatrixJob;
import org.javelinstat.bridge.panel.PanelSimulationJob;
import org.javelinstat.bridge.policy.CramJob;
import org.javelinstat.bridge.policy.ForestJob;
import org.javelinstat.bridge.policy.NetJob;
import org.javelinstat.bridge.trial.ScheduledJob;
import org.javelinstat.bridge.trial.SummaryJob;
import org.javelinstat.bridge.trial.TrialJob;

/**
 * Finds the job called {@code area.name}. Each area has a static {@code Job find(String name)} that
 * takes the part after the dot and returns null for a name it lacks, so an area's classes load only
 * when it is used.
 */
final class JobTable {
  private JobTable() {}

  static Job find(String fullName) {
    int dot = fullName.indexOf('.');
    String name = fullName.substring(dot + 1);
    Job job =
        switch (fullName.substring(0, Math.max(dot, 0))) {
          case "bridge" -> DiagnosticJob.find(name);
          case "summary" -> SummaryJob.find(name);
          case "panelfit" -> PanelFitJob.find(name);
          case "panelmatrix" -> PanelMatrixJob.find(name);
          case "panelsim" -> PanelSimulationJob.find(name);
          case "trial" -> TrialJob.find(name);
          case "scheduled" -> ScheduledJob.find(name);
          case "lme" -> LmeJob.find(name);
          case "cram" -> CramJob.find(name);
          case "net" -> NetJob.find(name);
          case "glmm" -> GlmmJob.find(name);
          case "forest" -> ForestJob.find(name);
          case "tmb" -> DistributionalJob.find(name);
          case "mixed" -> MixedJob.find(name);
          case "random" -> RandomJob.find(name);
          case "contrast" -> ContrastJob.find(name);
          case "effects" -> EffectsJob.find(name);
          case "nonlinear" -> NonlinearJob.find(name);
          case "resample" -> SimulateJob.find(name);
          case "profile" -> ProfileJob.find(name);
          case "dependence" -> DependenceJob.find(name);
          case "tmbresult" -> DistributionalResultJob.find(name);
          default -> null;
        };
    if (job == null) {
      throw new IllegalStateException("there is no job called " + fullName);
    }
    return job;
  }
}
