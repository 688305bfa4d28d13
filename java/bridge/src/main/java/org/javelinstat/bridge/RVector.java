package org.javelinstat.bridge;

/**
 * An element of an {@link RList} that is not itself a list.
 *
 * @param type a {@link SexpType}
 * @param data {@code int[]} (logical or integer), {@code double[]} or {@code String[]}; null for a
 *     kind of value that the engine does not read
 * @param dim the {@code dim} attribute, or null
 */
record RVector(int type, Object data, int[] dim) {
  int length() {
    if (data instanceof double[] values) {
      return values.length;
    }
    if (data instanceof int[] values) {
      return values.length;
    }
    return data instanceof String[] values ? values.length : 0;
  }
}
