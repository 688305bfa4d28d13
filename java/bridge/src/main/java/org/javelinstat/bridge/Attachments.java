package org.javelinstat.bridge;

import java.util.ArrayList;
import java.util.List;

/**
 * Long vectors that R sends ahead of a request, which saves copying them into and out of its bytes.
 * The request refers to each by its place. Each calling thread has its own.
 */
public final class Attachments {
  private static final ThreadLocal<List<RVector>> WAITING = new ThreadLocal<>();

  private Attachments() {}

  /** Holds numbers for the next request. */
  public static void attach(int place, double[] values) {
    hold(place, new RVector(SexpType.DOUBLE, values, null));
  }

  /** Holds integers for the next request. */
  public static void attach(int place, int[] values) {
    hold(place, new RVector(SexpType.INTEGER, values, null));
  }

  /** Place 0 discards what an interrupted request left behind. */
  private static void hold(int place, RVector vector) {
    if (place == 0) {
      WAITING.set(new ArrayList<>());
    }
    WAITING.get().add(vector);
  }

  /** Hands over what is waiting, and forgets it. */
  static List<RVector> take() {
    List<RVector> waiting = WAITING.get();
    WAITING.remove();
    return waiting == null ? List.of() : waiting;
  }
}
