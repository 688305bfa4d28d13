package org.javelinstat.mixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.javelinstat.linalg.Vectors;

/** Seeded designs with nested, crossed and repeated grouping factors. */
public final class RandomDesigns {
  private RandomDesigns() {}

  /** Two fixed columns and one to three terms of up to three columns and {@code mostLevels}. */
  public static MixedDesign draw(Random random, int rows, int mostLevels) {
    List<RandomTerm> terms = new ArrayList<>();
    int[] previous = random.ints(rows, 0, mostLevels).toArray();
    int count = 1 + random.nextInt(3);
    for (int t = 0; t < count; t++) {
      int levels = 3 + random.nextInt(mostLevels - 2);
      int[] level =
          random.nextBoolean()
              ? random.ints(rows, 0, levels).toArray()
              : IntStream.of(previous).map(code -> code % levels).toArray();
      terms.add(RandomTerm.correlated(level, levels, columns(random, rows, 1 + random.nextInt(3))));
      previous = level;
    }
    return new MixedDesign(rows, columns(random, rows, 2), terms);
  }

  private static double[][] columns(Random random, int rows, int count) {
    double[][] columns = new double[count][];
    columns[0] = Vectors.filled(rows, 1);
    for (int j = 1; j < count; j++) {
      columns[j] = random.doubles(rows, -1, 2).toArray();
    }
    return columns;
  }
}
