package org.javelinstat.mixed.residual;

/**
 * Correlation (1 − nugget) f(distance / range) between points in any number of dimensions. The
 * parameters are the range and, if there is one, the nugget.
 */
public final class Spatial extends DenseCorrelation {
  /** The function f. */
  public enum Shape {
    EXPONENTIAL,
    GAUSSIAN,
    LINEAR,
    RATIONAL,
    SPHERICAL;

    double at(double d) {
      return switch (this) {
        case EXPONENTIAL -> Math.exp(-d);
        case GAUSSIAN -> Math.exp(-d * d);
        case LINEAR -> Math.max(0, 1 - d);
        case RATIONAL -> 1 / (1 + d * d);
        case SPHERICAL -> d < 1 ? 1 - 1.5 * d + 0.5 * d * d * d : 0;
      };
    }
  }

  /** How differences in the coordinates make a distance. */
  public enum Metric {
    EUCLIDEAN,
    MAXIMUM,
    MANHATTAN;

    double between(double[][] coordinates, int row, int other) {
      double total = 0;
      for (double[] coordinate : coordinates) {
        double d = Math.abs(coordinate[row] - coordinate[other]);
        total =
            switch (this) {
              case EUCLIDEAN -> total + d * d;
              case MAXIMUM -> Math.max(total, d);
              case MANHATTAN -> total + d;
            };
      }
      return this == EUCLIDEAN ? Math.sqrt(total) : total;
    }
  }

  private static final double START_NUGGET = 0.1;

  /** A shape that ends at its range can have a local maximum between any two distances. */
  private static final int RANGE_STARTS = 8;

  /** A start lies this far past a distance, so that the pair is correlated. */
  private static final double PAST = 1.1;

  private final double[][] coordinates;
  private final Shape shape;
  private final Metric metric;
  private final boolean hasNugget;

  /** The mean distance to a nearest neighbour. */
  private final double spacing;

  private double shortest = Double.POSITIVE_INFINITY;
  private double longest;
  private double[] parameters = new double[0];

  /** A field in each group, observed at points whose coordinates are one array each. */
  public Spatial(
      Groups groups, double[][] coordinates, Shape shape, Metric metric, boolean hasNugget) {
    super(groups, coordinates);
    this.coordinates = coordinates;
    this.shape = shape;
    this.metric = metric;
    this.hasNugget = hasNugget;
    double sum = 0;
    int points = 0;
    for (int[] group : groups.rows()) {
      for (int k = 0; k < group.length && group.length > 1; k++, points++) {
        sum += nearest(group[k], group);
      }
    }
    spacing = points == 0 ? 1 : sum / points;
  }

  private double nearest(int row, int[] group) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int other : group) {
      double distance = distance(row, other);
      nearest = other == row ? nearest : Math.min(nearest, distance);
      longest = Math.max(longest, distance);
    }
    shortest = Math.min(shortest, nearest);
    if (nearest == 0) {
      throw Groups.repeatedPosition();
    }
    return nearest;
  }

  private double distance(int row, int other) {
    return metric.between(coordinates, row, other);
  }

  @Override
  public int count() {
    return hasNugget ? 2 : 1;
  }

  @Override
  public double[] internal(double[] natural) {
    // A shape that ends at its range is flat in it until the range passes the spacing.
    double start = shape.at(1) == 0 ? 1.9 : 0.9;
    double[] internal = new double[count()];
    internal[0] = Math.log(Double.isNaN(natural[0]) ? start : natural[0] / spacing);
    if (hasNugget) {
      double nugget = Double.isNaN(natural[1]) ? START_NUGGET : natural[1];
      internal[1] = Math.log(nugget / (1 - nugget));
    }
    return internal;
  }

  @Override
  public double[] furtherStarts() {
    double[] ranges = new double[shape.at(1) == 0 && longest > shortest ? RANGE_STARTS : 0];
    for (int k = 0; k < ranges.length; k++) {
      ranges[k] = PAST * shortest * Math.pow(longest / shortest, k / (RANGE_STARTS - 1.0));
    }
    return ranges;
  }

  @Override
  public double[] natural(double[] internal) {
    double range = spacing * Math.exp(internal[0]);
    return hasNugget
        ? new double[] {range, 1 / (1 + Math.exp(-internal[1]))}
        : new double[] {range};
  }

  @Override
  void set(double[] internal) {
    parameters = natural(internal);
  }

  @Override
  public double between(int row, int other) {
    return (hasNugget ? 1 - parameters[1] : 1) * shape.at(distance(row, other) / parameters[0]);
  }
}
