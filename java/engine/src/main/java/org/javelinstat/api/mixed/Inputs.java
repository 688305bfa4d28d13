package org.javelinstat.api.mixed;

import java.util.Arrays;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;

/** Checks a caller's arrays, and returns copies of them. */
final class Inputs {
  private Inputs() {}

  static double[] finite(String name, double[] values, int expected) {
    double[] copy = values.clone();
    Require.length(name, copy.length, expected);
    for (int i = 0; i < expected; i++) {
      if (!Double.isFinite(copy[i])) {
        throw badEntry(name, "finite", i, copy[i]);
      }
    }
    return copy;
  }

  static double[] weights(double[] values, int rows) {
    double[] copy = finite("weights", values, rows);
    for (int i = 0; i < rows; i++) {
      if (copy[i] < 0) {
        throw badEntry("weights", "0 or more", i, copy[i]);
      }
    }
    Require.that(Vectors.sum(copy) > 0, "`weights` must not all be zero.");
    return copy;
  }

  static int[] atLeast(int least, String name, int[] values, int expected) {
    int[] copy = values.clone();
    Require.length(name, copy.length, expected);
    for (int i = 0; i < expected; i++) {
      if (copy[i] < least) {
        throw badEntry(name, least + " or more", i, copy[i]);
      }
    }
    return copy;
  }

  static int[] codes(String name, int[] values) {
    Require.that(values.length > 0, "`" + name + "` must not be empty.");
    return atLeast(0, name, values, values.length);
  }

  static int levels(int[] codes) {
    return Math.addExact(Arrays.stream(codes).max().orElseThrow(), 1);
  }

  static double[][] columns(String name, double[] matrix, int rows) {
    if (matrix.length > 0) {
      Require.columns(name, matrix, rows);
    }
    return Matrices.columns(finite(name, matrix, matrix.length), rows);
  }

  static IllegalArgumentException badEntry(String name, String rule, int index, Number value) {
    return new IllegalArgumentException(
        "`" + name + "` must be " + rule + ", but is " + value + " at index " + index + ".");
  }
}
