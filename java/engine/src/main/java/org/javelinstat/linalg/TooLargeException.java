package org.javelinstat.linalg;

import java.util.Locale;

/** A request refused, before any allocation, because it cannot fit in memory. */
public final class TooLargeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private static final double GIGABYTE = 1 << 30;

  /** The longest array that every JVM allows. */
  static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** The share of the heap that one request may take; the collector needs the rest. */
  private static final double USABLE_HEAP = 0.8;

  static final double USABLE_BYTES = USABLE_HEAP * Runtime.getRuntime().maxMemory();

  private TooLargeException(String message) {
    super(message);
  }

  /**
   * Refuses a request unless it fits.
   *
   * @param what the subject of the message, such as "The model"
   * @param longestArray the entries of its longest array
   * @param bytes all the memory that it needs
   */
  public static void check(String what, double longestArray, double bytes) {
    if (!(longestArray <= LONGEST_ARRAY && bytes <= USABLE_BYTES)) {
      throw of(what, longestArray, bytes);
    }
  }

  static TooLargeException of(String what, double longestArray, double bytes) {

    String limit =
        longestArray > LONGEST_ARRAY
            ? "more than one array can hold"
            : String.format(
                Locale.ROOT, "and may take %.2f GB of the Java heap", USABLE_BYTES / GIGABYTE);
    return new TooLargeException(
        String.format(
            Locale.ROOT,
            "%s is too large: it needs at least %.2f GB of memory, %s.",
            what,
            bytes / GIGABYTE,
            limit));
  }
}
