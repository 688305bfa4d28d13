package org.javelinstat.panel.fit;

import java.util.Arrays;
import org.javelinstat.linalg.Vectors;

/**
 * The columns W on which the bridge penalty acts: the design's, scaled to unit variance, followed
 * by the ridge's p rows sqrt(kappa) M if there are any, and then centred and scaled again.
 */
final class BridgeProblem {
  /** A column with no more spread than this is left out, as in grpreg. */
  private static final double CONSTANT = 1e-6;

  final Design design;

  /** The number of rows, with the ridge's. */
  final double rows;

  /** A coefficient of W over that of the design; zero for a column left out. */
  final double[] scales;

  /** The means that the second centring takes, in the design's units. */
  final double[] ridgeMeans;

  private final double ridge;
  private final boolean fused;
  private final double[] spreads;

  BridgeProblem(Design design, double ridge, boolean fused) {
    this.design = design;
    this.ridge = ridge;
    this.fused = fused;
    int p = design.columns().length;
    rows = design.data().rows() + (ridge > 0 ? p : 0.0);
    scales = new double[p];
    ridgeMeans = new double[p];
    spreads = new double[p];
    for (int j = 0; j < p; j++) {
      spreads[j] = design.spread(j);
      // M holds zeros and ones, so a column's sum is also its sum of squares.
      double ones = ridge > 0 ? Vectors.sum(basisColumn(j)) : 0;
      double mean = Math.sqrt(ridge) * ones / rows;
      double squares = design.product(j, j) / (spreads[j] * spreads[j]) + ridge * ones;
      double spread = Math.sqrt(squares / rows - mean * mean);
      scales[j] = spread > CONSTANT ? spread * spreads[j] : 0;
      ridgeMeans[j] = mean * spreads[j];
    }
  }

  private double[] basisColumn(int j) {
    double[] unit = new double[scales.length];
    unit[j] = 1;
    return fused ? design.data().layout.multiply(unit) : unit;
  }

  /** The columns that are not left out. */
  int[] usable() {
    int[] usable = new int[scales.length];
    int count = 0;
    for (int j = 0; j < scales.length; j++) {
      if (scales[j] > 0) {
        usable[count++] = j;
      }
    }
    return Arrays.copyOf(usable, count);
  }

  /** The gradient at zero, in the design's units. */
  Gradient gradient(int[] live) {
    Gradient moments = new MomentGradient(design);
    if (ridge == 0) {
      return moments.narrow(live, live.length);
    }
    GramGradient stored = GramGradient.of(design, moments, live, live.length);
    for (int i : live) {
      double[] overlaps = basisColumn(i);
      overlaps = fused ? design.data().layout.multiplyTransposed(overlaps) : overlaps;
      for (int j : live) {
        double product = ridge * overlaps[j] * spreads[i] * spreads[j];
        stored.add(i, j, product - rows * ridgeMeans[i] * ridgeMeans[j]);
      }
    }
    return stored;
  }
}
