package org.javelinstat.trial;

import java.util.Arrays;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.random.RRandom;

/**
 * Draws data sets of a trial, one after another. It adds up the cells as it goes, so that memory
 * does not grow with the number of subjects unless rows are asked for. Not for sharing between
 * threads; the data sets are.
 */
public final class Simulator {
  /** Responses drawn before they are added up: few enough to stay in the first-level cache. */
  private static final int BATCH = 1024;

  private static final double[] NO_VALUES = {};

  final Trial trial;
  final int clusters;
  final int[] rowStarts;

  /** The random part of each cell's linear predictor. */
  final double[] cellEffect;

  /** The effects of each cluster's persons; none unless the trial follows a cohort. */
  final double[][] personEffect;

  /** The table being filled; empty while responses go straight into the cell summaries. */
  double[] rows = NO_VALUES;

  private final boolean drawsNeedRows;
  private final double[] batch = new double[BATCH];
  private final CellSums sums = new CellSums();
  private TrialData data = new TrialData(NO_VALUES, NO_VALUES, NO_VALUES);
  private long clipped;

  /** A simulator of one trial. */
  public Simulator(Trial trial) {
    this.trial = trial;
    clusters = trial.cells().clusters();
    rowStarts = trial.cells().rowStarts();
    cellEffect = new double[trial.cells().count()];
    personEffect = new double[clusters][0];
    drawsNeedRows = trial.draws().stream().anyMatch(Draw::needsRows);
  }

  /** The next data set, as cell summaries and, if {@code keepRows}, as rows too. */
  public TrialData next(RRandom random, boolean keepRows) {
    int cells = cellEffect.length;
    boolean throughRows = keepRows || drawsNeedRows;
    double[] table = throughRows ? nextRows(random) : NO_VALUES;
    data = new TrialData(new double[cells], new double[cells], keepRows ? table : NO_VALUES);
    if (throughRows) {
      for (int cell = 0; cell < cells; cell++) {
        sums.add(table, rowStarts[cell], rowStarts[cell + 1]);
        sums.moveTo(data, cell);
      }
    } else {
      fill(NO_VALUES, random);
    }
    return data;
  }

  /** The next data set's responses, in table order. */
  public double[] nextRows(RRandom random) {
    fill(new double[rowStarts[cellEffect.length]], random);
    return rows;
  }

  /** The number of responses so far whose mean was outside the outcome's range, and so clipped. */
  public long clipped() {
    return clipped;
  }

  private void fill(double[] table, RRandom random) {
    rows = table;
    Arrays.fill(cellEffect, 0);
    for (Draw draw : trial.draws()) {
      draw.apply(this, random);
    }
  }

  double predictor(int cell) {
    return trial.predictor()[cell] + cellEffect[cell];
  }

  void drawResponses(int cell, RRandom random) {
    int size = trial.cells().size()[cell];
    for (int done = 0; done < size; ) {
      Interrupts.check();
      int count = Math.min(BATCH, size - done);
      if (rows.length > 0) {
        drawSubjects(cell, done, count, rows, rowStarts[cell] + done, random);
      } else {
        drawSubjects(cell, done, count, batch, 0, random);
        sums.add(batch, 0, count);
      }
      done += count;
    }
    sums.moveTo(data, cell);
  }

  private void drawSubjects(int cell, int first, int count, double[] into, int at, RRandom random) {
    Outcome outcome = trial.outcomes().get(cell);
    double[] persons = personEffect[trial.cells().cluster()[cell]];
    int alike = persons.length == 0 ? count : 1;
    for (int i = 0; i < count; i += alike) {
      double predictor = predictor(cell) + (persons.length == 0 ? 0 : persons[first + i]);
      if (outcome.clips(predictor)) {
        clipped += alike;
      }
      outcome.draw(random, predictor, into, at + i, at + i + alike);
    }
  }
}
