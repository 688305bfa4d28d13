package org.javelinstat.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Writes a list for R's {@code unserialize()}. A first pass only counts bytes, so that a large
 * reply is allocated once and at its exact size.
 */
final class REncoder {
  /** R 2.3.0, the first version that reads this format. */
  private static final int R_VERSION = 0x020300;

  /** The longest array that every JVM allocates. */
  private static final int MAX_BYTES = Integer.MAX_VALUE - 8;

  /** Null in the counting pass. */
  private final ByteBuffer out;

  private long size;

  private REncoder(ByteBuffer out) {
    this.out = out;
  }

  static byte[] encode(RList list, ByteOrder order) {
    REncoder counter = new REncoder(null);
    counter.writeMessage(list, order);
    if (counter.size > MAX_BYTES) {
      throw new IllegalArgumentException(
          "The result would take " + (counter.size >> 20) + " MB, but one call can return 2 GB.");
    }
    byte[] message = new byte[(int) counter.size];
    new REncoder(ByteBuffer.wrap(message).order(order)).writeMessage(list, order);
    return message;
  }

  private void writeMessage(RList list, ByteOrder order) {
    writeBytes(new byte[] {(byte) (order == ByteOrder.BIG_ENDIAN ? 'X' : 'B'), '\n'});
    writeInt(SexpType.FORMAT_VERSION);
    writeInt(R_VERSION);
    writeInt(R_VERSION);
    writeItem(list);
  }

  private void writeItem(Object item) {
    if (item instanceof RList list) {
      writeList(list);
    } else if (item instanceof RVector vector && vector.data() != null) {
      writeVector(vector);
    } else {
      writeInt(SexpType.NULL);
    }
  }

  private void writeList(RList list) {
    String[] names = list.names();
    writeInt(SexpType.LIST | (names.length > 0 ? SexpType.HAS_ATTRIBUTES : 0));
    writeInt(list.size());
    for (int i = 0; i < list.size(); i++) {
      writeItem(list.valueAt(i));
    }
    if (names.length > 0) {
      writeAttribute("names", new RVector(SexpType.TEXT, names, null));
    }
  }

  private void writeVector(RVector vector) {
    writeInt(vector.type() | (vector.dim() != null ? SexpType.HAS_ATTRIBUTES : 0));
    writeInt(vector.length());
    if (vector.data() instanceof double[] values) {
      if (out != null) {
        out.asDoubleBuffer().put(values);
      }
      advance((long) values.length * Double.BYTES);
    } else if (vector.data() instanceof int[] values) {
      if (out != null) {
        out.asIntBuffer().put(values);
      }
      advance((long) values.length * Integer.BYTES);
    } else {
      for (String value : (String[]) vector.data()) {
        writeString(value);
      }
    }
    if (vector.dim() != null) {
      writeAttribute("dim", new RVector(SexpType.INTEGER, vector.dim(), null));
    }
  }

  private void writeAttribute(String name, RVector value) {
    writeInt(SexpType.PAIRLIST | SexpType.HAS_TAG);
    writeInt(SexpType.SYMBOL);
    writeString(name);
    writeVector(value);
    writeInt(SexpType.NULL);
  }

  private void writeString(String value) {
    if (value == null) {
      writeInt(SexpType.CHARS);
      writeInt(-1);
      return;
    }
    byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
    writeInt(SexpType.CHARS | SexpType.UTF8);
    writeInt(bytes.length);
    writeBytes(bytes);
  }

  private void writeInt(int value) {
    if (out != null) {
      out.putInt(value);
    }
    size += Integer.BYTES;
  }

  private void writeBytes(byte[] bytes) {
    if (out != null) {
      out.put(bytes);
    }
    size += bytes.length;
  }

  private void advance(long bytes) {
    size += bytes;
    if (out != null) {
      out.position((int) size);
    }
  }
}
