package org.javelinstat.mixed.residual;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.javelinstat.linalg.Vectors;

/**
 * Half the squared difference of two residuals, against their distance (Pinheiro and Bates 2000,
 * section 5.3.2).
 */
public record Variogram(double[] halves, double[] distances) {
  /** A point for each interval of distance that holds pairs, and how many each holds. */
  public record Averages(Variogram points, int[] pairs) {}

  /** A point for each pair of rows of one group, in the order of {@link #pairDistances}. */
  public static Variogram ofPairs(Groups groups, double[] residuals, double[] distances) {
    double[] halves = pairDistances(groups, new double[][] {residuals}, Spatial.Metric.MAXIMUM);
    Arrays.setAll(halves, k -> halves[k] * halves[k] / 2);
    return new Variogram(halves, distances);
  }

  /** Group by group, the lower triangle of the distances by columns. */
  public static double[] pairDistances(
      Groups groups, double[][] coordinates, Spatial.Metric metric) {
    long count = 0;
    for (int[] rows : groups.rows()) {
      count += rows.length * (rows.length - 1L) / 2;
    }
    double[] distances = new double[Math.toIntExact(count)];
    int next = 0;
    for (int[] rows : groups.rows()) {
      for (int j = 0; j < rows.length; j++) {
        for (int i = j + 1; i < rows.length; i++) {
          distances[next++] = metric.between(coordinates, rows[i], rows[j]);
        }
      }
    }
    return distances;
  }

  /** What a spatial correlation implies at so many points across these distances. */
  public Variogram implied(
      Spatial.Shape shape, double range, double nugget, double sill, int count) {
    double[] grid = grid(count);
    double[] implied = new double[count];
    Arrays.setAll(implied, k -> sill * (1 - (1 - nugget) * shape.at(grid[k] / range)));
    return new Variogram(implied, grid);
  }

  /** The points no further apart than a distance. */
  public Variogram within(double farthest) {
    int[] kept = IntStream.range(0, halves.length).filter(k -> distances[k] <= farthest).toArray();
    if (kept.length == 0) {
      throw new IllegalArgumentException(
          "`maxDist` leaves no pair: the least distance is " + (float) least() + ".");
    }
    return new Variogram(Vectors.gather(halves, kept), Vectors.gather(distances, kept));
  }

  /** These ends of intervals, widened to take in every distance. */
  public double[] endsAround(double[] ends) {
    DoubleSummaryStatistics given = Arrays.stream(ends).summaryStatistics();
    return Vectors.join(
        ends, Math.min(given.getMin(), least()), Math.max(given.getMax(), greatest()));
  }

  /**
   * The ends of so many intervals, which are equally long or hold equally many pairs. If there are
   * no more distances than that, each has its own.
   */
  public double[] ends(int intervals, boolean equallyLong) {
    double[] sorted = sorted(distances);
    double[] distinct = distinct(sorted);
    if (distinct.length <= intervals) {
      return Vectors.join(distinct, Double.NEGATIVE_INFINITY);
    }
    return equallyLong ? grid(intervals + 1) : quantiles(sorted, intervals);
  }

  /**
   * The average half and the median distance in each interval, which is open on the left. The
   * robust average is that of Cressie and Hawkins (1980).
   */
  public Averages averages(double[] ends, boolean robust) {
    double[] sorted = distinct(sorted(ends));
    int[] interval = new int[distances.length];
    for (int k = 0; k < interval.length; k++) {
      int found = Arrays.binarySearch(sorted, distances[k]);
      interval[k] = found < 0 ? -found - 1 : found;
    }
    int[][] sets =
        Arrays.stream(Groups.of(interval).rows())
            .skip(1)
            .filter(set -> set.length > 0)
            .toArray(int[][]::new);
    Variogram points = new Variogram(new double[sets.length], new double[sets.length]);
    int[] pairs = new int[sets.length];
    for (int s = 0; s < sets.length; s++) {
      points.halves[s] = average(Vectors.gather(halves, sets[s]), robust);
      points.distances[s] = new Median().evaluate(Vectors.gather(distances, sets[s]));
      pairs[s] = sets[s].length;
    }
    return new Averages(points, pairs);
  }

  private static double average(double[] halves, boolean robust) {
    int n = halves.length;
    if (!robust) {
      return Vectors.sum(halves) / n;
    }
    double roots = Arrays.stream(halves).map(half -> Math.pow(2 * half, 0.25)).sum();
    return Math.pow(roots / n, 4) / (0.457 + 0.494 / n) / 2;
  }

  private double[] grid(int count) {
    double first = least();
    double last = greatest();
    double[] grid = new double[count];
    Arrays.setAll(grid, k -> k == count - 1 ? last : first + k * ((last - first) / (count - 1)));
    grid[0] = first;
    return grid;
  }

  /**
   * Definition 7 of Hyndman and Fan (1996). It is rounded as in R, because the last bit of an end
   * decides on which side of it many equal distances fall.
   */
  private static double[] quantiles(double[] sorted, int intervals) {
    double[] ends = Vectors.filled(intervals + 1, sorted[sorted.length - 1]);
    for (int k = 0; k < intervals; k++) {
      double rank = 1 + (sorted.length - 1) * (k * (1.0 / intervals));
      double share = rank - Math.floor(rank);
      double below = sorted[(int) rank - 1];
      double above = sorted[(int) Math.ceil(rank) - 1];
      ends[k] = below == above ? below : (1 - share) * below + share * above;
    }
    return ends;
  }

  private double least() {
    return Arrays.stream(distances).min().orElseThrow();
  }

  private double greatest() {
    return Arrays.stream(distances).max().orElseThrow();
  }

  private static double[] sorted(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  private static double[] distinct(double[] sorted) {
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
        .mapToDouble(k -> sorted[k])
        .toArray();
  }
}
