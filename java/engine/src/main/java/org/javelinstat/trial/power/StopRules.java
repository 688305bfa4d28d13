package org.javelinstat.trial.power;

import java.util.Optional;
import java.util.Set;

/**
 * The rules that end a study early. They are judged after each fit, in the order of the draws.
 *
 * @param rules the rules in force
 * @param grace the number of fits that pass before {@link Rule#POOR_FIT} applies
 */
public record StopRules(Set<Rule> rules, int grace) {
  /** Runs every replicate. */
  public static final StopRules NONE = new StopRules(Set.of(), 0);

  private static final int FIRST_POWER_CHECK = 60;
  private static final int POWER_CHECK_INTERVAL = 10;
  private static final double LIMIT_SECONDS = 120;

  /** Earlier fits run before the JVM has compiled them, and would overstate the time to come. */
  private static final double WARM_UP_SECONDS = 2;

  /** A reason to stop. */
  public enum Rule {
    /** More than a quarter of the requested fits have not converged. */
    POOR_FIT,
    /** Under half of the first 60, 70, ... p-values, converged or not, are below the level. */
    LOW_POWER,
    /** The whole study would take more than two minutes. */
    SLOW
  }

  /**
   * An early end.
   *
   * @param rule the rule that was broken
   * @param after the number of fits finished
   * @param measure the number not converged, the share significant, or the projected seconds
   */
  public record Stop(Rule rule, int after, double measure) {}

  /**
   * Where a study stands.
   *
   * @param requested the number of replicates in all
   * @param finished the number fitted
   * @param unconverged how many of those did not converge
   * @param significant how many of those have a p-value below the level
   * @param seconds the time spent
   */
  record Standing(int requested, int finished, int unconverged, int significant, double seconds) {}

  Optional<Stop> judge(Standing now) {
    int finished = now.finished();
    if (rules.contains(Rule.POOR_FIT)
        && finished > grace
        && now.unconverged() > now.requested() / 4.0) {
      return Optional.of(new Stop(Rule.POOR_FIT, finished, now.unconverged()));
    }
    double share = (double) now.significant() / finished;
    if (rules.contains(Rule.LOW_POWER)
        && finished >= FIRST_POWER_CHECK
        && finished % POWER_CHECK_INTERVAL == 0
        && share < 0.5) {
      return Optional.of(new Stop(Rule.LOW_POWER, finished, share));
    }
    double projected = now.seconds() * now.requested() / finished;
    if (rules.contains(Rule.SLOW)
        && finished < now.requested()
        && now.seconds() > WARM_UP_SECONDS
        && projected > LIMIT_SECONDS) {
      return Optional.of(new Stop(Rule.SLOW, finished, projected));
    }
    return Optional.empty();
  }
}
