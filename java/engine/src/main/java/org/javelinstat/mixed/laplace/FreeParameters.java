package org.javelinstat.mixed.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.javelinstat.linalg.DenseCholesky;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;

/**
 * The parameters x that a map leaves free, as internal parameters c + M x. A block that the map
 * does not touch keeps its internal parameters; in the others each set of tied parameters is one.
 */
final class FreeParameters {
  /** The start's free parameters. */
  final double[] start;

  /** Whether x begins with all of θ. */
  final boolean keepsTheta;

  private final double[] held;
  private final List<double[]> columns = new ArrayList<>();

  /** For a map, and a start in the internal parameters that has the held values in place. */
  FreeParameters(
      ParameterLayout layout, Constraints constraints, double[] internal, int thetaCount) {
    int n = internal.length;
    held = new double[n];
    boolean[] mapped = constraints.mapped(layout.reportedCount);
    double[] reported = layout.toReported(internal);
    double[] first = new double[n];
    Map<Integer, double[]> columnOfTie = new LinkedHashMap<>();
    boolean whole = true;
    for (ParameterLayout.Block block : layout.blocks) {
      boolean untouched = !ParameterLayout.any(mapped, block.reported(), block.size());
      whole &= untouched || block.internal() >= thetaCount;
      for (int j = 0; j < block.size() && block.internal() >= 0; j++) {
        int tie =
            untouched
                ? Integer.MIN_VALUE + block.internal() + j
                : constraints.map()[block.reported() + j];
        double[] unit = new double[block.size()];
        unit[j] = tie == -1 ? constraints.start()[block.reported() + j] : 1;
        if (tie != -1 && !columnOfTie.containsKey(tie)) {
          first[columnOfTie.size()] =
              untouched ? internal[block.internal() + j] : reported[block.reported() + j];
          columnOfTie.put(tie, new double[n]);
        }
        double[] target = tie == -1 ? held : columnOfTie.get(tie);
        double[] image = untouched ? unit : block.toInternal(unit);
        for (int i = 0; i < block.size(); i++) {
          target[block.internal() + i] += image[i];
        }
      }
    }
    columns.addAll(columnOfTie.values());
    start = Arrays.copyOf(first, columns.size());
    keepsTheta = whole;
  }

  double[] toInternal(double[] x) {
    double[] internal = held.clone();
    for (int j = 0; j < x.length; j++) {
      Vectors.addScaled(x[j], columns.get(j), internal);
    }
    return internal;
  }

  void pullBack(double[] internalGradient, double[] gradient) {
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] = Vectors.dot(columns.get(j), internalGradient);
    }
  }

  /** The inverse of M' H M, for a Hessian H in the internal parameters. */
  double[] inverseHessian(double[] hessian) {
    int n = held.length;
    int free = columns.size();
    double[] transposed = new double[free * n];
    for (int e = 0; e < transposed.length; e++) {
      transposed[e] = columns.get(e % free)[e / free];
    }
    return DenseCholesky.inverse(Matrices.sandwich(transposed, hessian, free, n), free)
        .orElse(Matrices.identity(free));
  }
}
