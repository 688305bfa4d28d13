package org.javelinstat.panel.fit;

/** The products of a design's columns with the residual, kept as the coefficients move. */
interface Gradient {
  double at(int column);

  /** Follows a change in one coefficient. */
  void move(int column, double change);

  /** The quickest form in which to go on with only the first {@code count} of these columns. */
  Gradient narrow(int[] live, int count);
}
