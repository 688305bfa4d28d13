package org.javelinstat.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.script.RValue.Kind;

/** Named columns of one length, which R sees as a data frame. Immutable. */
public final class Table {
  final RValue value;

  Table(RValue value) {
    this.value = value;
  }

  /** A table with no columns yet. */
  public static Table empty() {
    return new Table(
        new RValue(Kind.TABLE, new RValue[0], new int[2], new String[0], new String[0]));
  }

  /** This table and a column of numbers. */
  public Table with(String name, double[] column) {
    return append(name, RValue.of(column));
  }

  /** This table and a column of integers. */
  public Table with(String name, int[] column) {
    return append(name, RValue.of(column));
  }

  /** This table and a column of logical values. */
  public Table with(String name, boolean[] column) {
    return append(name, RValue.of(column));
  }

  /** This table and a column of texts, which a model formula treats as a factor. */
  public Table with(String name, String[] column) {
    return append(name, RValue.of(column));
  }

  /** The number of rows. */
  public int rows() {
    return value.dim[0];
  }

  /** The names of the columns. */
  public List<String> names() {
    return value.names();
  }

  /** The names of the rows; empty if they are only numbered. */
  public List<String> rowNames() {
    return Arrays.stream(value.rowNames).toList();
  }

  /** The column with this name. */
  public RValue column(String name) {
    return value.get(name);
  }

  @Override
  public String toString() {
    return "Table of " + rows() + " rows: " + names();
  }

  private Table append(String name, RValue column) {
    if (name == null || name.isEmpty() || names().contains(name)) {
      throw new IllegalArgumentException("name must be new and not empty, but is " + name);
    }
    if (column.isNull()) {
      throw new IllegalArgumentException("column " + name + " must not be null");
    }
    if (value.length() > 0 && column.length() != rows()) {
      throw new IllegalArgumentException(
          "column " + name + " must have " + rows() + " values, but has " + column.length());
    }
    List<RValue> columns = new ArrayList<>(value.asList());
    columns.add(column);
    String[] names = Arrays.copyOf(value.names, columns.size());
    names[names.length - 1] = name;
    int[] dim = {column.length(), names.length};
    return new Table(
        new RValue(Kind.TABLE, columns.toArray(RValue[]::new), dim, names, value.rowNames));
  }
}
