package org.javelinstat.panel.fit;

import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.TooLargeException;
import org.javelinstat.linalg.Vectors;

/** Keeps the gradient by a stored Gram matrix of the live columns, so a move costs one row. */
final class GramGradient implements Gradient {
  /** The matrix is compacted once the live columns fall to this share of it. */
  private static final double COMPACT_AT = 0.75;

  private final int[] places;
  private final double[] values;
  private final double[][] gram;

  private GramGradient(int columns, Gradient current, int[] live, int count) {
    TooLargeException.check("The model", count, 2.0 * Double.BYTES * count * count);
    places = new int[columns];
    values = new double[count];
    gram = new double[count][count];
    for (int i = 0; i < count; i++) {
      places[live[i]] = i;
      values[i] = current.at(live[i]);
    }
  }

  static GramGradient of(Design design, Gradient current, int[] live, int count) {
    GramGradient stored = new GramGradient(design.columns().length, current, live, count);
    for (int i = 0; i < count; i++) {
      Interrupts.check();
      for (int j = 0; j <= i; j++) {
        stored.gram[i][j] = design.product(live[i], live[j]);
        stored.gram[j][i] = stored.gram[i][j];
      }
    }
    return stored;
  }

  /** Adds to an entry of the Gram matrix. */
  void add(int row, int column, double amount) {
    gram[places[row]][places[column]] += amount;
  }

  @Override
  public double at(int column) {
    return values[places[column]];
  }

  @Override
  public void move(int column, double change) {
    Vectors.addScaled(-change, gram[places[column]], values);
  }

  @Override
  public Gradient narrow(int[] live, int count) {
    if (count >= COMPACT_AT * values.length) {
      return this;
    }
    GramGradient compact = new GramGradient(places.length, this, live, count);
    for (int i = 0; i < count; i++) {
      double[] row = gram[places[live[i]]];
      for (int j = 0; j < count; j++) {
        compact.gram[i][j] = row[places[live[j]]];
      }
    }
    return compact;
  }
}
