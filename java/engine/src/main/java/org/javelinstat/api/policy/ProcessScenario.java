package org.javelinstat.api.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.policy.CramSimulation;
import org.javelinstat.policy.Study;
import org.javelinstat.random.RRandom;
import org.javelinstat.replicate.RunControl;

/**
 * Draws a {@link DataProcess} in the order in which {@code cram_simulation} calls its functions.
 */
final class ProcessScenario implements CramSimulation.Scenario {
  private final Cram cram;
  private final DataProcess process;
  private final int rows;
  private final List<Study> studies = new ArrayList<>();
  private final double[] population;
  private final List<double[]> populationBlocks;

  ProcessScenario(
      Cram cram, DataProcess process, int rows, int count, int truthCount, RRandom random) {
    this.cram = cram;
    this.process = process;
    this.rows = rows;
    Draws draws = new Draws(random);
    List<double[]> blocks = blocks(process.covariates(rows * count, draws), count);
    List<int[]> treatments = treatments(blocks, draws);
    for (int r = 0; r < count; r++) {
      double[] x = blocks.get(r);
      int[] treatment = treatments.get(r);
      studies.add(
          Experiment.of(x, treatment, outcome(x, treatment, draws))
              .withPropensity(process.propensity(x, rows))
              .study());
    }
    population = process.covariates(rows * truthCount, draws).clone();
    Require.length("covariates", population.length, (long) blocks.get(0).length * truthCount);
    populationBlocks = blocks(population, truthCount);
    // R draws the population's treatments too, and the stream must keep in step.
    treatments(populationBlocks, draws);
  }

  private List<double[]> blocks(double[] covariates, int count) {
    double[][] columns = Experiment.columns(covariates, rows * count);
    return IntStream.range(0, count)
        .mapToObj(
            r ->
                Arrays.stream(columns)
                    .flatMapToDouble(column -> Arrays.stream(column, r * rows, (r + 1) * rows))
                    .toArray())
        .toList();
  }

  private List<int[]> treatments(List<double[]> blocks, Draws draws) {
    List<int[]> treatments = new ArrayList<>();
    for (double[] block : blocks) {
      Interrupts.check();
      treatments.add(process.treatment(block, rows, draws).clone());
      Require.length("treatment", treatments.get(treatments.size() - 1).length, rows);
    }
    return treatments;
  }

  private double[] outcome(double[] covariates, int[] treatment, Draws draws) {
    Interrupts.check();
    double[] outcome = process.outcome(covariates, treatment, draws);
    Require.length("outcome", outcome.length, rows);
    return Range.FINITE.copy("outcome", outcome);
  }

  @Override
  public Study study(int replicate) {
    return studies.get(replicate);
  }

  @Override
  public Function<RunControl, CramSimulation.Rollout> plan(
      int replicate, Study study, int[][] batches, RRandom random) {
    return cram.plan(study, batches, random)
        .andThen(
            learned ->
                new CramSimulation.Rollout(
                    learned.policies(),
                    learned.last().chances(population.clone(), rows * populationBlocks.size())));
  }

  @Override
  public CramSimulation.Outcomes outcomes(RRandom random) {
    double[] effects = underArm(1, new Draws(random));
    double[] untreated = underArm(0, new Draws(random));
    Vectors.addScaled(-1, untreated, effects);
    return new CramSimulation.Outcomes(Arrays.stream(untreated).average().orElseThrow(), effects);
  }

  private double[] underArm(int arm, Draws draws) {
    int[] treatment = new int[rows];
    Arrays.fill(treatment, arm);
    double[] outcomes = new double[rows * populationBlocks.size()];
    for (int r = 0; r < populationBlocks.size(); r++) {
      System.arraycopy(
          outcome(populationBlocks.get(r), treatment, draws), 0, outcomes, r * rows, rows);
    }
    return outcomes;
  }
}
