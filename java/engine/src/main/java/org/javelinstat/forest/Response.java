package org.javelinstat.forest;

/** What a kind of tree looks for in its cuts, and what it keeps in its leaves. */
interface Response {
  /** The number of means in a leaf. */
  int width();

  /** Writes the means over a range of training rows, starting at {@code at}. */
  void summarise(int[] rows, int from, int to, double[] means, int at);

  /** Returns one thread's search for cuts, for trees whose choosing rows are put in the sample. */
  CutSearch newSearch(ForestOptions.Splitting splitting, int sampleSize);
}
