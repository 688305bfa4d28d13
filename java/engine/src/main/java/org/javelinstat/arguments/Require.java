package org.javelinstat.arguments;

import java.util.Arrays;

/** Checks of counts and shapes. */
public final class Require {
  private Require() {}

  /** Throws the message unless the condition holds. */
  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /** The value, if it is large enough. */
  public static int atLeast(String name, int value, int least) {
    if (value < least) {
      throw new IllegalArgumentException(
          "`" + name + "` must be at least " + least + ", not " + value + ".");
    }
    return value;
  }

  /** Checks an array's length. */
  public static void length(String name, int length, long wanted) {
    if (length != wanted) {
      throw new IllegalArgumentException(
          "`" + name + "` must have length " + wanted + ", not " + length + ".");
    }
  }

  static void oneOr(String name, int length, int wanted) {
    if (length != 1 && length != wanted) {
      throw new IllegalArgumentException(
          "`" + name + "` must have length 1 or " + wanted + ", not " + length + ".");
    }
  }

  /** How many times, once or more, a matrix's known side goes into its length. */
  public static int columns(String name, double[] matrix, int rows) {
    if (matrix.length == 0 || matrix.length % rows != 0) {
      throw new IllegalArgumentException(
          "`" + name + "` must have a multiple of " + rows + " values, not " + matrix.length + ".");
    }
    return matrix.length / rows;
  }

  /** The sum of counts, if each is large enough and an int holds it. */
  public static int total(String name, int[] counts, int least) {
    long total = 0;
    for (int count : counts) {
      total += atLeast(name, count, least);
    }
    that(total < Integer.MAX_VALUE, "`" + name + "` adds up to " + total + ", which is too many.");
    return (int) total;
  }

  /** So many positive sizes, from one or from that many. */
  public static int[] sizes(String name, int[] sizes, int count) {
    oneOr(name, sizes.length, count);
    int[] all = new int[count];
    Arrays.setAll(all, i -> sizes[i % sizes.length]);
    total(name, all, 1);
    return all;
  }
}
