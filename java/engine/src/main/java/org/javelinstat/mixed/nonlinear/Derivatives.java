package org.javelinstat.mixed.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.nonlinear.MeanFunction.Value;

/**
 * First and second derivatives of a mean function. Those it does not supply are central
 * differences, with steps in proportion to each parameter's own scale.
 */
final class Derivatives {
  /** Near the cube root of the machine's precision, which is best for a central difference. */
  private static final double FIRST_STEP = 1e-5;

  /** Longer, because the gradient that it differences may itself be a difference. */
  private static final double SECOND_STEP = 1e-4;

  /** A supplied gradient further than this share from the differences is of another function. */
  private static final double AGREEMENT = 1e-3;

  private static final int MOST_RESCALINGS = 12;

  private final MeanFunction function;
  private final int rows;
  private final double[] scales;
  private boolean supplied;

  /** Finds the scales at a start: the changes that move the mean by about {@code spread}. */
  Derivatives(MeanFunction function, double[] start, int rows, double spread) {
    this.function = function;
    this.rows = rows;
    scales = new double[start.length / rows];
    for (int j = 0; j < scales.length; j++) {
      scales[j] = size(start, j) > 0 ? size(start, j) : 1;
    }
    double[] differences = at(start).gradient();
    for (int pass = 0; pass < MOST_RESCALINGS && rescale(start, differences, spread); pass++) {
      differences = at(start).gradient();
    }
    // R keeps the gradient attribute through arithmetic, so 2 * f(x) carries that of f(x).
    supplied = agrees(function.evaluate(List.of(start)).get(0).gradient(), differences);
  }

  private boolean rescale(double[] start, double[] gradient, double spread) {
    boolean moved = false;
    for (int j = 0; j < scales.length; j++) {
      double reach = spread / size(gradient, j);
      double scale = Math.min(reach, Math.max(size(start, j), reach / 100));
      if (!Double.isFinite(scale)) {
        // No change was seen if the step is too short, and none is defined if it is too long.
        scale = Double.isNaN(scale) ? scales[j] / 1e3 : scales[j] * 1e3;
      }
      moved |= Math.abs(Math.log(scale / scales[j])) > 1;
      scales[j] = scale;
    }
    return moved;
  }

  private boolean agrees(double[] gradient, double[] differences) {
    if (gradient.length != differences.length) {
      return false;
    }
    double[] errors = gradient.clone();
    Vectors.addScaled(-1, differences, errors);
    for (int j = 0; j < scales.length; j++) {
      if (!(size(errors, j) <= AGREEMENT * size(differences, j))) {
        return false;
      }
    }
    return true;
  }

  /** The root mean square of a column. */
  private double size(double[] matrix, int j) {
    double[] column = Arrays.copyOfRange(matrix, j * rows, (j + 1) * rows);
    return Math.sqrt(Vectors.dot(column, column) / rows);
  }

  /** A typical change in a parameter. */
  double scale(int parameter) {
    return scales[parameter];
  }

  /** The means and their gradient. */
  Value at(double[] parameters) {
    return withGradients(List.of(parameters)).get(0);
  }

  /** For each parameter, the derivative of the gradient in it. */
  double[][] second(double[] parameters) {
    List<Value> around = withGradients(neighbours(parameters, SECOND_STEP));
    double[][] second = new double[scales.length][parameters.length];
    for (int j = 0; j < scales.length; j++) {
      double[] above = around.get(2 * j).gradient();
      double[] below = around.get(2 * j + 1).gradient();
      for (int e = 0; e < above.length; e++) {
        double slope = (above[e] - below[e]) / (2 * SECOND_STEP * scales[j]);
        second[j][e] = Double.isFinite(slope) ? slope : 0;
      }
    }
    return second;
  }

  private List<Value> withGradients(List<double[]> sets) {
    if (supplied) {
      List<Value> values = function.evaluate(sets);
      if (values.stream().allMatch(value -> value.gradient().length > 0)) {
        return values;
      }
    }
    List<double[]> points = new ArrayList<>();
    for (double[] set : sets) {
      points.add(set);
      points.addAll(neighbours(set, FIRST_STEP));
    }
    List<Value> found = function.evaluate(points);
    List<Value> values = new ArrayList<>();
    for (int at = 0; at < found.size(); at += 2 * scales.length + 1) {
      double[] gradient = new double[rows * scales.length];
      for (int j = 0; j < scales.length; j++) {
        double[] above = found.get(at + 2 * j + 1).means();
        double[] below = found.get(at + 2 * j + 2).means();
        for (int i = 0; i < rows; i++) {
          gradient[i + j * rows] = (above[i] - below[i]) / (2 * FIRST_STEP * scales[j]);
        }
      }
      values.add(new Value(found.get(at).means(), gradient));
    }
    return values;
  }

  /** The sets a step above and a step below, in each parameter in turn. */
  private List<double[]> neighbours(double[] parameters, double step) {
    List<double[]> sets = new ArrayList<>();
    for (int m = 0; m < 2 * scales.length; m++) {
      int j = m / 2;
      double[] moved = parameters.clone();
      for (int i = j * rows; i < (j + 1) * rows; i++) {
        moved[i] += (m % 2 == 0 ? step : -step) * scales[j];
      }
      sets.add(moved);
    }
    return sets;
  }
}
