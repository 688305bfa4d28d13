package org.javelinstat.script;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.javelinstat.script.RValue.Kind;

/** Plain Java values to and from R's. */
final class JavaValues {
  private static final String[] NONE = {};

  private JavaValues() {}

  static RValue toR(Object value) {
    if (value == null) {
      return vector(Kind.NULL, new double[0]);
    } else if (value instanceof RValue same) {
      return same;
    } else if (value instanceof Table table) {
      return table.value;
    } else if (value instanceof CharSequence text) {
      return vector(Kind.TEXT, new String[] {text.toString()});
    } else if (value instanceof String[] texts) {
      return vector(Kind.TEXT, texts.clone());
    } else if (value instanceof Boolean flag) {
      return toR(new boolean[] {flag});
    } else if (value instanceof boolean[] flags) {
      return vector(
          Kind.LOGICAL,
          IntStream.range(0, flags.length).mapToDouble(i -> flags[i] ? 1 : 0).toArray());
    } else if (value instanceof Number number) {
      return vector(
          value instanceof Integer ? Kind.INTEGER : Kind.DOUBLE,
          new double[] {number.doubleValue()});
    } else if (value instanceof int[] numbers) {
      return vector(Kind.INTEGER, Arrays.stream(numbers).asDoubleStream().toArray());
    } else if (value instanceof double[] || value instanceof long[] || value instanceof float[]) {
      double[] numbers = new double[Array.getLength(value)];
      Arrays.setAll(numbers, i -> Array.getDouble(value, i));
      return vector(Kind.DOUBLE, numbers);
    } else if (value instanceof double[][] rows) {
      return matrix(rows);
    } else if (value instanceof Collection<?> items) {
      return vector(Kind.LIST, items.stream().map(JavaValues::toR).toArray(RValue[]::new));
    } else if (value instanceof Map<?, ?> map) {
      String[] names = map.keySet().stream().map(String::valueOf).toArray(String[]::new);
      return new RValue(Kind.LIST, toR(map.values()).elements, new int[0], names, NONE);
    }
    throw new IllegalArgumentException(
        "value must be a number, boolean or string, an array of them, a double[][], a Table, a"
            + " Collection or a Map, not a "
            + value.getClass().getTypeName());
  }

  static Object toJava(RValue value) {
    boolean single = value.length() == 1 && value.dim.length == 0;
    boolean missing =
        value.elements instanceof double[] x && Arrays.stream(x).anyMatch(Double::isNaN);
    if (value.elements instanceof double[] && value.dim.length == 2) {
      return value.asMatrix();
    }
    if (missing && value.kind != Kind.DOUBLE) {
      return single ? null : value.asDoubles();
    }
    return switch (value.kind) {
      case NULL -> null;
      case LOGICAL -> single ? value.asBoolean() : value.asBooleans();
      case INTEGER -> single ? value.asInt() : value.asInts();
      case DOUBLE -> single ? value.asDouble() : value.asDoubles();
      case TEXT -> single ? value.asString() : value.asStrings();
      case TABLE -> value.asTable();
      case LIST -> list(value);
    };
  }

  private static Object list(RValue value) {
    Map<String, Object> map = new LinkedHashMap<>();
    if (Arrays.stream(value.names).distinct().count() != value.length() || value.length() == 0) {
      return value.asList().stream().map(JavaValues::toJava).toList();
    }
    for (int i = 0; i < value.length(); i++) {
      map.put(value.names[i], toJava(value.get(i)));
    }
    return map;
  }

  private static RValue matrix(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    if (Arrays.stream(rows).anyMatch(row -> row.length != width)) {
      throw new IllegalArgumentException("value must have rows of one length to be a matrix");
    }
    double[] cells = new double[Math.multiplyExact(rows.length, width)];
    Arrays.setAll(cells, i -> rows[i % rows.length][i / rows.length]);
    return new RValue(Kind.DOUBLE, cells, new int[] {rows.length, width}, NONE, NONE);
  }

  static RValue vector(Kind kind, Object elements) {
    return new RValue(kind, elements, new int[0], NONE, NONE);
  }
}
