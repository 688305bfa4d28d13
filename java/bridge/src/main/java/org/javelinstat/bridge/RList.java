package org.javelinstat.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An R list of vectors, matrices and lists. Readers coerce between logical, integer and double, and
 * refuse anything else with an {@link IllegalArgumentException} that names the element.
 *
 * <p>R's NA is {@link #NA_REAL}, {@link #NA_INTEGER} or a null string. Arrays are shared and not
 * copied. Matrices are column-major.
 */
public final class RList {
  /** R's {@code NA_real_}: a NaN whose low word is 1954. */
  public static final double NA_REAL = Double.longBitsToDouble(0x7FF80000000007A2L);

  /** R's {@code NA_integer_}, and its logical NA. */
  public static final int NA_INTEGER = Integer.MIN_VALUE;

  private final String[] names;
  private final Object[] values;

  /** Each value is an RList, an RVector or null; names is null for an unnamed list. */
  RList(String[] names, Object[] values) {
    this.names = names;
    this.values = values;
  }

  /** Starts a named list. */
  public static Builder builder() {
    return new Builder();
  }

  /** The number of elements. */
  public int size() {
    return values.length;
  }

  /** The elements' names; none for an unnamed list. */
  public String[] names() {
    return names == null ? new String[0] : names.clone();
  }

  /** Whether the element is there and is not NULL. */
  public boolean has(String name) {
    return find(name) != null;
  }

  /** A single number. */
  public double number(String name) {
    requireSingle(name);
    return doubles(name)[0];
  }

  /** A single whole number. */
  public int integer(String name) {
    requireSingle(name);
    return ints(name)[0];
  }

  /** A single TRUE or FALSE. */
  public boolean flag(String name) {
    requireSingle(name);
    return flags(name)[0];
  }

  /** A single string. */
  public String text(String name) {
    requireSingle(name);
    return texts(name)[0];
  }

  /** A numeric vector, or the entries of a matrix. */
  public double[] doubles(String name) {
    Object data = vector(name).data();
    if (data instanceof double[] numbers) {
      return numbers;
    }
    if (!(data instanceof int[] whole)) {
      throw refusal(name, "be numeric");
    }
    double[] numbers = new double[whole.length];
    for (int i = 0; i < whole.length; i++) {
      numbers[i] = whole[i] == NA_INTEGER ? NA_REAL : whole[i];
    }
    return numbers;
  }

  /** A vector of whole numbers. */
  public int[] ints(String name) {
    if (vector(name).data() instanceof int[] whole) {
      return whole;
    }
    double[] numbers = doubles(name);
    int[] whole = new int[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      if (Double.isNaN(numbers[i])) {
        whole[i] = NA_INTEGER;
        continue;
      }
      whole[i] = (int) numbers[i];
      if (whole[i] != numbers[i] || whole[i] == NA_INTEGER) {
        throw refusal(name, "be whole and at most 2147483647 in size, not " + numbers[i]);
      }
    }
    return whole;
  }

  /** A logical vector without NA; {@link #ints} reads one that has them. */
  public boolean[] flags(String name) {
    double[] numbers = doubles(name);
    boolean[] flags = new boolean[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      if (Double.isNaN(numbers[i])) {
        throw refusal(name, "be TRUE or FALSE, not NA");
      }
      flags[i] = numbers[i] != 0;
    }
    return flags;
  }

  /** A character vector. */
  public String[] texts(String name) {
    if (vector(name).data() instanceof String[] texts) {
      return texts;
    }
    throw refusal(name, "be text");
  }

  /** A nested list. */
  public RList list(String name) {
    if (require(name) instanceof RList list) {
      return list;
    }
    throw refusal(name, "be a list");
  }

  /** A list of lists. */
  public List<RList> lists(String name) {
    List<RList> lists = new ArrayList<>();
    for (Object value : list(name).values) {
      if (!(value instanceof RList list)) {
        throw refusal(name, "be a list of lists");
      }
      lists.add(list);
    }
    return lists;
  }

  /** The rows of a matrix; a plain vector counts as one column. */
  public int rows(String name) {
    RVector vector = vector(name);
    return vector.dim() == null ? vector.length() : vector.dim()[0];
  }

  /** The columns of a matrix; a plain vector counts as one column. */
  public int columns(String name) {
    int[] dim = vector(name).dim();
    if (dim != null && dim.length > 2) {
      throw refusal(name, "be a matrix, not an array of " + dim.length + " dimensions");
    }
    return dim == null || dim.length < 2 ? 1 : dim[1];
  }

  Object valueAt(int index) {
    return values[index];
  }

  private Object find(String name) {
    for (int i = 0; names != null && i < names.length; i++) {
      if (name.equals(names[i])) {
        return values[i];
      }
    }
    return null;
  }

  private Object require(String name) {
    Object value = find(name);
    if (value == null) {
      throw refusal(name, "be given");
    }
    return value;
  }

  private RVector vector(String name) {
    if (require(name) instanceof RVector vector && vector.data() != null) {
      return vector;
    }
    throw refusal(name, "be a vector of numbers, logical values or text");
  }

  private void requireSingle(String name) {
    int length = vector(name).length();
    if (length != 1) {
      throw refusal(name, "be a single value, not " + length + " values");
    }
  }

  private static IllegalArgumentException refusal(String name, String requirement) {
    return new IllegalArgumentException("`" + name + "` must " + requirement + ".");
  }

  /** Collects named elements in order. A null array or list becomes NULL, a null string NA. */
  public static final class Builder {
    private final List<String> names = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();

    private Builder() {}

    /** Adds a number. */
    public Builder put(String name, double value) {
      return put(name, new double[] {value});
    }

    /** Adds an integer. */
    public Builder put(String name, int value) {
      return put(name, new int[] {value});
    }

    /** Adds TRUE or FALSE. */
    public Builder put(String name, boolean value) {
      return put(name, new boolean[] {value});
    }

    /** Adds a string. */
    public Builder put(String name, String value) {
      return put(name, new String[] {value});
    }

    /** Adds a numeric vector. */
    public Builder put(String name, double[] data) {
      return addVector(name, SexpType.DOUBLE, data);
    }

    /** Adds an integer vector. */
    public Builder put(String name, int[] data) {
      return addVector(name, SexpType.INTEGER, data);
    }

    /** Adds a logical vector. */
    public Builder put(String name, boolean[] data) {
      if (data == null) {
        return add(name, null);
      }
      int[] codes = new int[data.length];
      for (int i = 0; i < data.length; i++) {
        codes[i] = data[i] ? 1 : 0;
      }
      return putLogical(name, codes);
    }

    /** Adds a character vector. */
    public Builder put(String name, String[] data) {
      return addVector(name, SexpType.TEXT, data);
    }

    /** Adds a nested list. */
    public Builder put(String name, RList list) {
      return add(name, list);
    }

    /** Adds an unnamed list of lists. */
    public Builder put(String name, List<RList> lists) {
      return add(name, lists == null ? null : new RList(null, lists.toArray()));
    }

    /** Adds a logical vector from the codes 0, 1 and {@link RList#NA_INTEGER}. */
    public Builder putLogical(String name, int[] codes) {
      return addVector(name, SexpType.LOGICAL, codes);
    }

    /** Adds a numeric matrix. */
    public Builder putMatrix(String name, double[] data, int rows, int columns) {
      return addMatrix(name, new RVector(SexpType.DOUBLE, data, new int[] {rows, columns}));
    }

    /** Adds an integer matrix. */
    public Builder putMatrix(String name, int[] data, int rows, int columns) {
      return addMatrix(name, new RVector(SexpType.INTEGER, data, new int[] {rows, columns}));
    }

    /** The finished list. */
    public RList build() {
      return new RList(names.toArray(new String[0]), values.toArray());
    }

    private Builder addMatrix(String name, RVector matrix) {
      int[] dim = matrix.dim();
      if (dim[0] < 0 || dim[1] < 0 || (long) dim[0] * dim[1] != matrix.length()) {
        throw new IllegalStateException(
            name + " has " + matrix.length() + " entries but dimensions " + Arrays.toString(dim));
      }
      return add(name, matrix);
    }

    private Builder addVector(String name, int type, Object data) {
      return add(name, data == null ? null : new RVector(type, data, null));
    }

    private Builder add(String name, Object value) {
      names.add(name);
      values.add(value);
      return this;
    }
  }
}
