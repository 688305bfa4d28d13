package org.javelinstat.script;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.javelinstat.script.RValue.Kind;

/**
 * Values as one array of doubles, the only array that JRI and Renjin both pass both ways; values.R
 * is the other end. A value is its one-based kind, its dimensions, its names, its row names and its
 * elements, and each run begins with its length. Texts are their count, the lengths and then the
 * code points of the distinct ones, and a one-based code for each, with 0 for NA.
 */
final class Wire {
  private static final List<Kind> KINDS = List.of(Kind.values());

  private Wire() {}

  static double[] encode(RValue value) {
    DoubleStream.Builder out = DoubleStream.builder();
    write(value, out);
    return out.build().toArray();
  }

  static RValue decode(double[] wire) {
    return read(DoubleBuffer.wrap(wire));
  }

  private static void write(RValue value, DoubleStream.Builder out) {
    out.add(KINDS.indexOf(value.kind) + 1).add(value.dim.length);
    Arrays.stream(value.dim).forEach(out::add);
    writeTexts(value.names, out);
    writeTexts(value.rowNames, out);
    if (value.elements instanceof String[] texts) {
      writeTexts(texts, out);
    } else if (value.elements instanceof RValue[] items) {
      out.add(items.length);
      Arrays.stream(items).forEach(item -> write(item, out));
    } else {
      out.add(value.length());
      Arrays.stream((double[]) value.elements).forEach(out);
    }
  }

  private static void writeTexts(String[] texts, DoubleStream.Builder out) {
    Map<String, Integer> codes = new LinkedHashMap<>();
    for (String text : texts) {
      if (text != null) {
        codes.putIfAbsent(text, codes.size() + 1);
      }
    }
    out.add(texts.length).add(codes.size());
    codes.keySet().forEach(text -> out.add(text.codePointCount(0, text.length())));
    codes.keySet().forEach(text -> text.codePoints().forEach(out::add));
    Arrays.stream(texts).forEach(text -> out.add(codes.getOrDefault(text, 0)));
  }

  private static RValue read(DoubleBuffer in) {
    Kind kind = KINDS.get((int) in.get() - 1);
    int[] dim = readInts(in, (int) in.get());
    String[] names = readTexts(in);
    String[] rowNames = readTexts(in);
    Object elements =
        switch (kind) {
          case TEXT -> readTexts(in);
          case LIST, TABLE -> {
            RValue[] items = new RValue[(int) in.get()];
            Arrays.setAll(items, i -> read(in));
            yield items;
          }
          case NULL, LOGICAL, INTEGER, DOUBLE -> {
            double[] numbers = new double[(int) in.get()];
            in.get(numbers);
            yield numbers;
          }
        };
    return new RValue(kind, elements, dim, names, rowNames);
  }

  private static String[] readTexts(DoubleBuffer in) {
    int count = (int) in.get();
    List<String> distinct = new ArrayList<>();
    distinct.add(null);
    for (int length : readInts(in, (int) in.get())) {
      distinct.add(new String(readInts(in, length), 0, length));
    }
    return Arrays.stream(readInts(in, count)).mapToObj(distinct::get).toArray(String[]::new);
  }

  private static int[] readInts(DoubleBuffer in, int count) {
    int[] values = new int[count];
    Arrays.setAll(values, i -> (int) in.get());
    return values;
  }
}
