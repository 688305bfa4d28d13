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
  private final Detail detail;
  private final CountTally tally = new CountTally();
  private double[] means = NO_VALUES;
  private double[] squares = NO_VALUES;
  private long clipped;

  /** A simulator of one trial that gives cell means and sums of squares. */
  public Simulator(Trial trial) {
    this(trial, Detail.SQUARES);
  }

  /** A simulator that gives this detail. The data drawn are the same at any detail. */
  public Simulator(Trial trial, Detail detail) {
    this.detail = detail;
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
    means = new double[cells];
    squares = new double[cells];
    if (throughRows) {
      for (int cell = 0; cell < cells; cell++) {
        summarise(table, rowStarts[cell], rowStarts[cell + 1]);
        sums.moveTo(means, squares, cell);
      }
    } else {
      fill(NO_VALUES, random);
    }
    Frequencies frequencies = detail == Detail.FREQUENCIES ? tally.take() : Frequencies.NONE;
    return new TrialData(means, squares, frequencies, keepRows ? table : NO_VALUES);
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

  /** Each cell's true mean in the last data set, given the effects on it but not on its persons. */
  public double[] trueMeans() {
    double[] means = new double[cellEffect.length];
    for (int cell = 0; cell < means.length; cell++) {
      means[cell] = trial.outcomes().get(cell).link().mean(predictor(cell));
    }
    return means;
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

  /** The mean of the responses just drawn for a cell. */
  double meanResponse(int cell) {
    if (rows.length == 0) {
      return means[cell];
    }
    double total = 0;
    for (int row = rowStarts[cell]; row < rowStarts[cell + 1]; row++) {
      total += rows[row];
    }
    return total / trial.cells().size()[cell];
  }

  void drawResponses(int cell, RRandom random) {
    int size = trial.cells().size()[cell];
    Outcome outcome = trial.outcomes().get(cell);
    boolean byTotal =
        personEffect[trial.cells().cluster()[cell]].length == 0 && outcome.totalSuffices(detail);
    for (int done = 0; done < size; ) {
      Interrupts.check();
      int count = Math.min(BATCH, size - done);
      if (rows.length > 0) {
        drawSubjects(cell, done, count, rows, rowStarts[cell] + done, random);
      } else if (byTotal) {
        clipped += outcome.clips(predictor(cell)) ? count : 0;
        sums.addTotal(outcome.total(random, predictor(cell), count), count);
      } else {
        drawSubjects(cell, done, count, batch, 0, random);
        summarise(batch, 0, count);
      }
      done += count;
    }
    sums.moveTo(means, squares, cell);
  }

  private void summarise(double[] responses, int from, int to) {
    sums.add(responses, from, to);
    if (detail == Detail.FREQUENCIES) {
      tally.add(responses, from, to);
    }
  }

  private void drawSubjects(int cell, int first, int count, double[] into, int at, RRandom random) {
    Outcome outcome = trial.outcomes().get(cell);
    double[] persons = personEffect[trial.cells().cluster()[cell]];
    if (persons.length > 0 && outcome instanceof Outcome.Normal normal) {
      // Normals drawn together cost much less than one at a time.
      normal.draw(random, predictor(cell), into, at, at + count);
      for (int i = 0; i < count; i++) {
        into[at + i] += persons[first + i];
      }
      return;
    }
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
