package org.javelinstat.random;

/** The series that the rejection samplers use in place of logarithms. */
final class Polynomial {
  private Polynomial() {}

  /** Returns the value at x, for coefficients in order of rising power. */
  static double at(double x, double[] coefficients) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * x + coefficients[i];
    }
    return sum;
  }
}
