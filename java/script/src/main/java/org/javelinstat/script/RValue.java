package org.javelinstat.script;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * An immutable copy of an R vector, matrix, list or data frame. A factor, date or formula arrives
 * as text, and a function or environment as NULL. NA is NaN among numbers and null among texts. An
 * {@code as...} method throws {@link IllegalStateException} if the value is of another sort.
 */
public final class RValue {
  /** In the order of {@code kinds} in values.R. */
  enum Kind {
    NULL,
    LOGICAL,
    INTEGER,
    DOUBLE,
    TEXT,
    LIST,
    TABLE
  }

  final Kind kind;

  /** A double[], a String[] or an RValue[]. */
  final Object elements;

  final int[] dim;
  final String[] names;
  final String[] rowNames;

  RValue(Kind kind, Object elements, int[] dim, String[] names, String[] rowNames) {
    this.kind = kind;
    this.elements = elements;
    this.dim = dim;
    this.names = names;
    this.rowNames = rowNames;
  }

  static RValue of(Object value) {
    return JavaValues.toR(value);
  }

  /** Whether this is R's NULL. */
  public boolean isNull() {
    return kind == Kind.NULL;
  }

  /** R's {@code length()}. */
  public int length() {
    return Array.getLength(elements);
  }

  /** The names of the elements, or of a matrix's columns; empty if there are none. */
  public List<String> names() {
    return Collections.unmodifiableList(Arrays.asList(names));
  }

  /** The element of a list or vector, or the column of a table or matrix, with this name. */
  public RValue get(String name) {
    int place = names().indexOf(name);
    if (place < 0) {
      throw new IllegalArgumentException("name must be one of " + names() + ", not " + name);
    }
    return get(place);
  }

  /** The element of a list or vector, or the column of a table or matrix, counted from zero. */
  public RValue get(int index) {
    if (elements instanceof RValue[] items) {
      return items[index];
    }
    int size = dim.length == 2 ? dim[0] : 1;
    Object part = Array.newInstance(elements.getClass().getComponentType(), size);
    System.arraycopy(elements, index * size, part, 0, size);
    return JavaValues.vector(kind, part);
  }

  /** The one number. */
  public double asDouble() {
    return single().asDoubles()[0];
  }

  /** The one whole number. */
  public int asInt() {
    return single().asInts()[0];
  }

  /** The one logical value. */
  public boolean asBoolean() {
    return single().asBooleans()[0];
  }

  /** The one text. */
  public String asString() {
    return single().asStrings()[0];
  }

  /** The numbers; a matrix's come column by column. */
  public double[] asDoubles() {
    require(elements instanceof double[] && !isNull(), "numbers");
    return ((double[]) elements).clone();
  }

  /** The numbers, which must be whole and not NA. */
  public int[] asInts() {
    double[] numbers = asDoubles();
    require(Arrays.stream(numbers).allMatch(x -> x == (int) x), "whole numbers without NA");
    return Arrays.stream(numbers).mapToInt(x -> (int) x).toArray();
  }

  /** The logical values, none of which may be NA. */
  public boolean[] asBooleans() {
    require(kind == Kind.LOGICAL, "logical values");
    int[] codes = asInts();
    boolean[] flags = new boolean[codes.length];
    for (int i = 0; i < flags.length; i++) {
      flags[i] = codes[i] != 0;
    }
    return flags;
  }

  /** The texts, or a factor's labels. */
  public String[] asStrings() {
    require(kind == Kind.TEXT, "text");
    return ((String[]) elements).clone();
  }

  /** A numeric matrix, as an array of rows. */
  public double[][] asMatrix() {
    require(dim.length == 2, "a matrix");
    double[] cells = asDoubles();
    double[][] rows = new double[dim[0]][dim[1]];
    for (int i = 0; i < cells.length; i++) {
      rows[i % dim[0]][i / dim[0]] = cells[i];
    }
    return rows;
  }

  /** The elements of a list, or the columns of a data frame. */
  public List<RValue> asList() {
    require(elements instanceof RValue[], "a list");
    return List.of((RValue[]) elements);
  }

  /** A data frame, or a matrix with column names. */
  public Table asTable() {
    require(dim.length == 2 && names.length == dim[1], "a data frame or a matrix with names");
    RValue[] columns = new RValue[dim[1]];
    Arrays.setAll(columns, this::get);
    return new Table(new RValue(Kind.TABLE, columns, dim, names, rowNames));
  }

  /**
   * The nearest plain value: null, a Double, Integer, Boolean or String for one element, an array
   * for several, a double[][], a {@link Table}, a Map for a list with distinct names, or a List.
   */
  public Object toJava() {
    return JavaValues.toJava(this);
  }

  @Override
  public String toString() {
    return "R " + kind.name().toLowerCase(Locale.ROOT) + " of length " + length();
  }

  private RValue single() {
    require(length() == 1, "one value");
    return this;
  }

  private void require(boolean holds, String wanted) {
    if (!holds) {
      throw new IllegalStateException("expected " + wanted + ", but this is an " + this);
    }
  }
}
