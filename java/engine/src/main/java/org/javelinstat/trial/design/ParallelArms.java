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
import org.javelinstat.trial.RedrawIfConstant;
import org.javelinstat.trial.Responses;
import org.javelinstat.trial.StudentEffects;
import org.javelinstat.trial.Trial;

/**
 * Two or more arms of clusters, each measured once, so that a cell is a cluster. Clusters are
 * numbered across the arms. An individually randomised group-treatment trial is the case in which
 * the first arm is one cluster with no variance.
 *
 * @param clusters each arm's number of clusters
 * @param sizes each cluster's number of subjects
 */
public record ParallelArms(int[] clusters, int[] sizes) {
  /** Checks that no arm and no cluster is empty. */
  public ParallelArms {
    long total = 0;
    for (int count : clusters) {
      if (count < 1) {
        throw new IllegalArgumentException("Each arm needs at least one cluster.");
      }
      total += count;
    }
    if (clusters.length < 2 || total != sizes.length) {
      throw new IllegalArgumentException("Two or more arms, and a size a cluster, are needed.");
    }
    Cells.requireSubjects(sizes);
  }

  /** The cells; a cell's group is its arm. */
  public Cells cells() {
    int[] arms = new int[sizes.length];
    for (int arm = 0, first = 0; arm < clusters.length; first += clusters[arm++]) {
      Arrays.fill(arms, first, first + clusters[arm], arm);
    }
    return new Cells(Vectors.range(0, sizes.length), new int[sizes.length], arms, sizes);
  }

  /** The analysis model: an intercept, and each arm against the first. */
  public FixedEffects fixedEffects() {
    Cells cells = cells();
    return FixedEffects.intercept(cells).withTested(cells.group());
  }

  /** The trial with normal cluster effects, all drawn before any response. */
  public Trial trial(List<Condition> arms) {
    Cells cells = cells();
    Draw effects = new GroupEffects(cells.cluster(), new double[sizes.length], scales(cells, arms));
    return Trial.of(cells, arms, List.of(effects, new Responses(cells.cluster())));
  }

  /**
   * The trial whose effects are t on clusters less arms degrees of freedom. An arm's cluster
   * variance is taken as their squared scale.
   */
  public Trial trialWithStudentEffects(List<Condition> arms) {
    Cells cells = cells();
    Draw effects = new StudentEffects(scales(cells, arms), sizes.length - clusters.length);
    return Trial.of(cells, arms, List.of(effects, new Responses(cells.cluster())));
  }

  /** The binary trial in which an arm whose responses are all alike is drawn a second time. */
  public Trial trialRedrawingConstantArms(List<Condition> arms) {
    Cells cells = cells();
    List<Draw> effects = new ArrayList<>();
    List<Draw> responses = new ArrayList<>();
    for (int arm = 0, first = 0; arm < clusters.length; first += clusters[arm++]) {
      int[] members = Vectors.range(first, clusters[arm]);
      int[] places = new int[sizes.length];
      Arrays.fill(places, GroupEffects.NONE);
      System.arraycopy(cells.cluster(), 0, places, first, members.length);
      double sd = Math.sqrt(arms.get(arm).clusterVariance());
      GroupEffects ofArm = GroupEffects.fresh(places, members.length, sd);
      effects.add(ofArm);
      responses.add(new Responses(members));
      responses.add(new RedrawIfConstant(ofArm, new Responses(members)));
    }
    effects.addAll(responses);
    return Trial.of(cells, arms, effects);
  }

  private static double[] scales(Cells cells, List<Condition> arms) {
    double[] scales = new double[cells.count()];
    for (int cell = 0; cell < scales.length; cell++) {
      scales[cell] = Math.sqrt(arms.get(cells.group()[cell]).clusterVariance());
    }
    return scales;
  }
}
