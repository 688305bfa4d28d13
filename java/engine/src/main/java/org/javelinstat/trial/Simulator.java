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

  private final Draw[] draws;
  private final boolean drawsNeedRows;
  private final double[] batch = new double[BATCH];
  private final CellSums sums = new CellSums();
  private final Detail detail;

  /** Null unless the detail asks for frequencies. */
  private final CountTally tally;

  /** Each cell's residual standard deviation if all responses are normal, and otherwise none. */
  private final double[] deviations;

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
    draws = trial.draws().toArray(new Draw[0]);
    drawsNeedRows = needRows(draws);
    tally = detail == Detail.FREQUENCIES ? new CountTally() : null;
    deviations = tally == null ? normalDeviations(trial) : NO_VALUES;
  }

  private static boolean needRows(Draw[] draws) {
    for (Draw draw : draws) {
      if (draw.needsRows()) {
        return true;
      }
    }
    return false;
  }

  private static double[] normalDeviations(Trial trial) {
    double[] deviations = new double[trial.cells().count()];
    for (int cell = 0; cell < deviations.length; cell++) {
      deviations[cell] = trial.normalDeviation(cell);
      if (deviations[cell] == 0) {
        return NO_VALUES;
      }
    }
    return deviations;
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
    Frequencies frequencies = tally == null ? Frequencies.NONE : tally.take();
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
    for (Draw draw : draws) {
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

  void drawResponses(int[] order, RRandom random) {
    if (deviations.length > 0) {
      drawNormalCells(order, random);
      return;
    }
    for (int cell : order) {
      drawCell(cell, random);
    }
  }

  /** Draws the normals in batches that run across cells, as a short batch costs far more each. */
  private void drawNormalCells(int[] order, RRandom random) {
    int undrawn = 0;
    for (int cell : order) {
      undrawn += rowStarts[cell + 1] - rowStarts[cell];
    }
    int next = 0;
    int end = 0;
    for (int cell : order) {
      for (int row = rowStarts[cell]; row < rowStarts[cell + 1]; ) {
        if (next == end) {
          Interrupts.check();
          next = 0;
          end = Math.min(BATCH, undrawn);
          undrawn -= end;
          random.fillNormal(batch, 0, end);
        }
        int count = Math.min(rowStarts[cell + 1] - row, end - next);
        takeNormals(cell, row, next, next + count);
        row += count;
        next += count;
      }
      sums.moveTo(means, squares, cell);
    }
  }

  /** Makes a stretch of the batch the responses of a cell, from this row on. */
  private void takeNormals(int cell, int row, int from, int to) {
    double[] persons = personEffect[trial.cells().cluster()[cell]];
    double mean = predictor(cell);
    if (persons.length == 0 && rows.length == 0) {
      sums.add(batch, from, to, mean, deviations[cell]);
      return;
    }
    for (int i = from, person = row - rowStarts[cell]; i < to; i++, person++) {
      batch[i] = mean + deviations[cell] * batch[i] + (persons.length == 0 ? 0 : persons[person]);
    }
    if (rows.length > 0) {
      System.arraycopy(batch, from, rows, row, to - from);
    } else {
      summarise(batch, from, to);
    }
  }

  private void drawCell(int cell, RRandom random) {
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
    sums.add(responses, from, to, 0, 1);
    if (tally != null) {
      tally.add(responses, from, to);
    }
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
