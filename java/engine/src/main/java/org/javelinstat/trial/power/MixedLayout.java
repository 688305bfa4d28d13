package org.javelinstat.trial.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.gaussian.GaussianFit;
import org.javelinstat.mixed.gaussian.GaussianModel;
import org.javelinstat.trial.Cells;
import org.javelinstat.trial.FixedEffects;
import org.javelinstat.trial.TrialData;

/**
 * A trial's mixed model, with a row for each cell or, if persons have effects, for each response.
 *
 * @param design the fixed and random columns
 * @param sizes the number of responses in each row
 * @param byResponse whether the rows are single responses
 */
record MixedLayout(MixedDesign design, double[] sizes, boolean byResponse) {
  static MixedLayout of(FixedEffects model, List<RandomPart> parts) {
    Cells cells = model.cells();
    boolean byResponse = needsRows(parts);
    int[] starts = cells.rowStarts();
    int[] cellOfRow = new int[byResponse ? starts[cells.count()] : cells.count()];
    for (int cell = 0; cell < cells.count(); cell++) {
      if (byResponse) {
        Arrays.fill(cellOfRow, starts[cell], starts[cell + 1], cell);
      } else {
        cellOfRow[cell] = cell;
      }
    }
    double[][] columns = new double[model.columns().length][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = Vectors.gather(model.columns()[j], cellOfRow);
    }
    List<RandomTerm> terms = new ArrayList<>();
    for (RandomPart part : parts) {
      terms.add(part.term(cells, cellOfRow));
    }
    return new MixedLayout(
        new MixedDesign(cellOfRow.length, columns, terms),
        byResponse ? Vectors.filled(cellOfRow.length, 1) : cells.weights(),
        byResponse);
  }

  /** The layout for an analysis that works on cells alone. */
  static MixedLayout ofCells(FixedEffects model, List<RandomPart> parts) {
    if (needsRows(parts)) {
      throw new IllegalArgumentException("This analysis cannot give persons an effect.");
    }
    return of(model, parts);
  }

  static boolean needsRows(List<RandomPart> parts) {
    for (RandomPart part : parts) {
      if (part instanceof RandomPart.Person) {
        return true;
      }
    }
    return false;
  }

  static int[] pick(int[] byCell, int[] cellOfRow) {
    int[] byRow = new int[cellOfRow.length];
    for (int row = 0; row < byRow.length; row++) {
      byRow[row] = byCell[cellOfRow[row]];
    }
    return byRow;
  }

  double[] means(TrialData data) {
    return byResponse ? data.rows() : data.means();
  }

  GaussianModel gaussian(boolean reml) {
    return GaussianModel.ofCells(design, sizes, reml);
  }

  GaussianFit fit(GaussianModel model, TrialData data) {
    return model.fit(means(data), byResponse ? 0 : data.withinSumOfSquares());
  }

  /** N / (N − q), by which nlme corrects the variances of a maximum-likelihood fit. */
  double inflation() {
    double observations = Vectors.sum(sizes);
    return observations / (observations - design.fixed().length);
  }

  /** The deviations of {@link Estimates}, from a θ in units of {@code scale}. */
  double[] deviations(double[] theta, double scale, double... residual) {
    double[] out = new double[theta.length + residual.length];
    int at = 0;
    for (RandomTerm term : design.terms()) {
      out[at] = scale * Math.abs(theta[at]);
      if (term.width() == 2) {
        double slope = Math.hypot(theta[at + 1], theta[at + 2]);
        out[at + 1] = scale * slope;
        out[at + 2] = theta[at] * theta[at + 1] / (Math.abs(theta[at]) * slope);
      }
      at += term.covariance().count();
    }
    System.arraycopy(residual, 0, out, at, residual.length);
    return out;
  }
}
