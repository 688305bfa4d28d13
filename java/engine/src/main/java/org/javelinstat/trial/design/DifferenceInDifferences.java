package org.javelinstat.trial.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.Condition;
import org.javelinstat.trial.Draw;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.GroupEffects;
import org.javelinstat.trial.Outcome;
import org.javelinstat.trial.Responses;
import org.javelinstat.trial.RowNoise;
import org.javelinstat.trial.Trial;

/**
 * Two arms of clusters, each measured at baseline and at follow-up on new subjects. Rows run by
 * period and then by cluster. The four conditions are the arms at baseline and then at follow-up.
 *
 * @param firstArm the number of clusters in the first arm
 * @param sizes each cluster's number of subjects in a period, with the first arm's first
 */
public record DifferenceInDifferences(int firstArm, int[] sizes) {
  private static final int ARMS = 2;
  private static final int CONDITIONS = 4;

  /** Checks that both arms have subjects. */
  public DifferenceInDifferences {
    if (firstArm < 1 || firstArm >= sizes.length) {
      throw new IllegalArgumentException("Each arm needs at least one cluster.");
    }
    Cells.requireSubjects(sizes);
  }

  /** The cells; a cell's group is its arm. */
  public Cells cells() {
    int count = Math.multiplyExact(2, sizes.length);
    Cells cells = new Cells(new int[count], new int[count], new int[count], twice(sizes));
    for (int cell = 0; cell < count; cell++) {
      cells.cluster()[cell] = cell % sizes.length;
      cells.period()[cell] = cell / sizes.length;
      cells.group()[cell] = cell % sizes.length < firstArm ? 0 : 1;
    }
    return cells;
  }

  /** The analysis model: an intercept, the arm, the period and their product, which is tested. */
  public FixedEffects fixedEffects() {
    Cells cells = cells();
    int[] product = new int[cells.count()];
    Arrays.fill(product, sizes.length + firstArm, product.length, 1);
    return FixedEffects.intercept(cells)
        .with(cells.group())
        .with(cells.period())
        .withTested(product);
  }

  /** The trial in which each cluster keeps its effect at follow-up. */
  public Trial trial(List<Condition> conditions) {
    return trial(conditions, false);
  }

  private Trial trial(List<Condition> conditions, boolean asReleased) {
    if (conditions.size() != CONDITIONS) {
      throw new IllegalArgumentException("Each arm needs a condition in each period.");
    }
    Cells cells = cells();
    List<Draw> draws = new ArrayList<>();
    for (int period = 0; period < 2; period++) {
      for (int arm = 0; arm < ARMS; arm++) {
        double baseline = conditions.get(arm).clusterVariance();
        double variance = conditions.get(ARMS * period + arm).clusterVariance();
        draws.add(
            period == 0 || asReleased
                ? GroupEffects.fresh(clustersWithin(arm), clusters(arm), Math.sqrt(variance))
                : GroupEffects.carried(clustersWithin(arm), clusters(arm), baseline, variance));
      }
      for (int arm = 0; arm < ARMS; arm++) {
        int first = period * sizes.length + arm * firstArm;
        int[] order = Vectors.range(first, clusters(arm));
        draws.add(new Responses(order));
        if (asReleased && conditions.get(arm).outcome() instanceof Outcome.Normal) {
          int[] starts = cells.rowStarts();
          draws.add(new RowNoise(starts[first], starts[first + order.length], order.length));
        }
      }
    }
    double[] predictor = new double[cells.count()];
    List<Outcome> outcomes = new ArrayList<>();
    for (int cell = 0; cell < predictor.length; cell++) {
      Condition condition = conditions.get(ARMS * cells.period()[cell] + cells.group()[cell]);
      predictor[cell] = condition.predictor();
      outcomes.add(condition.outcome());
    }
    return new Trial(cells, predictor, outcomes, draws);
  }

  /**
   * The trial that clusterPower 0.7.0 draws: a cluster gets an unrelated effect at follow-up, and
   * normal responses have extra noise.
   */
  public Trial trialAsReleased(List<Condition> conditions) {
    return trial(conditions, true);
  }

  private int clusters(int arm) {
    return arm == 0 ? firstArm : sizes.length - firstArm;
  }

  /** Each cell's cluster, counted from the first of this arm; none for the other arm's cells. */
  private int[] clustersWithin(int arm) {
    int[] codes = new int[sizes.length];
    Arrays.fill(codes, GroupEffects.NONE);
    for (int cluster = 0; cluster < clusters(arm); cluster++) {
      codes[arm * firstArm + cluster] = cluster;
    }
    return twice(codes);
  }

  private static int[] twice(int[] values) {
    int[] both = Arrays.copyOf(values, 2 * values.length);
    System.arraycopy(values, 0, both, values.length, values.length);
    return both;
  }
}
