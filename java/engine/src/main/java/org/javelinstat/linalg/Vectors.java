package org.javelinstat.linalg;

import java.util.Arrays;

/** Loops over whole arrays, written so that the compiler can pipeline or vectorise them. */
public final class Vectors {
  private Vectors() {}

  /** The sum of x y. */
  public static double dot(double[] x, double[] y) {
    return dot(x, y, 0, x.length);
  }

  /** The same over a range. Four partial sums hide the time that one addition takes. */
  public static double dot(double[] x, double[] y, int from, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    if (i < to - 1) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      i += 2;
    }
    return (a + b) + (c + d) + (i < to ? x[i] * y[i] : 0);
  }

  /** The sum of w x y. */
  public static double dot(double[] w, double[] x, double[] y) {
    return dot(w, x, y, 0, w.length);
  }

  /** The same over a range. */
  public static double dot(double[] w, double[] x, double[] y, int from, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += w[i] * x[i] * y[i];
      b += w[i + 1] * x[i + 1] * y[i + 1];
      c += w[i + 2] * x[i + 2] * y[i + 2];
      d += w[i + 3] * x[i + 3] * y[i + 3];
    }
    if (i < to - 1) {
      a += w[i] * x[i] * y[i];
      b += w[i + 1] * x[i + 1] * y[i + 1];
      i += 2;
    }
    return (a + b) + (c + d) + (i < to ? w[i] * x[i] * y[i] : 0);
  }

  /** The sum of x. */
  public static double sum(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
  }

  /** Adds a x to y. */
  public static void addScaled(double a, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += a * x[i];
    }
  }

  /** Sets y to a x. */
  public static void setScaled(double a, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] = a * x[i];
    }
  }

  /** A new array of the values at these places. */
  public static double[] gather(double[] values, int[] places) {
    double[] gathered = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      gathered[i] = values[places[i]];
    }
    return gathered;
  }

  /** A new array of the head and then the tail. */
  public static double[] join(double[] head, double... tail) {
    double[] joined = Arrays.copyOf(head, head.length + tail.length);
    System.arraycopy(tail, 0, joined, head.length, tail.length);
    return joined;
  }

  /** A new array of n copies of the value. */
  public static double[] filled(int n, double value) {
    double[] x = new double[n];
    Arrays.fill(x, value);
    return x;
  }

  /** So many whole numbers in a row, from the first. */
  public static int[] range(int first, int count) {
    int[] values = new int[count];
    for (int i = 0; i < count; i++) {
      values[i] = first + i;
    }
    return values;
  }
}
