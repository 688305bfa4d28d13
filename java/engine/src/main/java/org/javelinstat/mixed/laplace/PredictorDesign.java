package org.javelinstat.mixed.laplace;

import java.util.List;
import org.javelinstat.mixed.RandomTerm;

/**
 * One linear predictor, X β + offset + Z b.
 *
 * @param fixed the columns of X
 * @param offset a value for each row
 * @param terms the random terms
 */
public record PredictorDesign(double[][] fixed, double[] offset, List<RandomTerm> terms) {
  /** A predictor with no columns. */
  public static PredictorDesign none(int rows) {
    return new PredictorDesign(new double[0][], new double[rows], List.of());
  }

  /** Whether it has neither columns nor terms. */
  public boolean isEmpty() {
    return fixed.length == 0 && terms.isEmpty();
  }
}
