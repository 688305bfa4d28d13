package org.javelinstat.linalg;

import java.util.Arrays;

/** Loops over whole arrays, written so that the compiler can pipeline or vectorise them. */
public final class Vectors {
  private Vectors() {}

  /** The sum of x y. */
  public static double dot(double[] x, double[] y) {
    double even = 0;
    double odd = 0;
    int n = x.length;
    for (int i = 1; i < n; i += 2) {
      even += x[i - 1] * y[i - 1];
      odd += x[i] * y[i];
    }
    return even + odd + (n % 2 == 0 ? 0 : x[n - 1] * y[n - 1]);
  }

  /** The sum of w x y. */
  public static double dot(double[] w, double[] x, double[] y) {
    double even = 0;
    double odd = 0;
    int n = w.length;
    for (int i = 1; i < n; i += 2) {
      even += w[i - 1] * x[i - 1] * y[i - 1];
      odd += w[i] * x[i] * y[i];
    }
    return even + odd + (n % 2 == 0 ? 0 : w[n - 1] * x[n - 1] * y[n - 1]);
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

  /** A new array of n copies of the value. */
  public static double[] filled(int n, double value) {
    double[] x = new double[n];
    Arrays.fill(x, value);
    return x;
  }
}
