package org.javelinstat.arguments;

/** The values that a number may take. None admits NaN or an infinity. */
public enum Range {
  FINITE(-Double.MAX_VALUE, Double.MAX_VALUE, "finite"),
  POSITIVE(Double.MIN_VALUE, Double.MAX_VALUE, "finite and above 0"),
  NOT_NEGATIVE(0, Double.MAX_VALUE, "finite and at least 0"),
  UNIT(0, 1, "from 0 to 1"),
  BELOW_ONE(0, Math.nextDown(1.0), "at least 0 and below 1"),
  OPEN_UNIT(Double.MIN_VALUE, Math.nextDown(1.0), "above 0 and below 1");

  private final double least;
  private final double most;
  private final String words;

  Range(double least, double most, String words) {
    this.least = least;
    this.most = most;
    this.words = words;
  }

  /** The value, if it is in range. */
  public double check(String name, double value) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "`" + name + "` must be " + words + ", not " + value + ".");
    }
    return value;
  }

  /** A copy of the values, if all are in range. */
  public double[] copy(String name, double[] values) {
    return recycle(name, values, values.length);
  }

  /** So many values in range, from one or from that many. */
  public double[] recycle(String name, double[] values, int count) {
    Require.oneOr(name, values.length, count);
    double[] all = new double[count];
    for (int i = 0; i < count; i++) {
      all[i] = check(name, values[values.length == 1 ? 0 : i]);
    }
    return all;
  }
}
