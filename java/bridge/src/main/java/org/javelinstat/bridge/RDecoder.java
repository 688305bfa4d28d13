package org.javelinstat.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a list from R's {@code serialize(version = 2)}, native or XDR. It keeps the names of lists
 * and the dimensions of vectors, and steps over all else. Environments must have been replaced by a
 * {@code refhook}.
 */
final class RDecoder {
  private final ByteBuffer in;

  /** What back-references point to: a symbol's name, or null for anything else. */
  private final List<String> references = new ArrayList<>();

  private final List<RVector> attachments = Attachments.take();

  private RDecoder(byte[] message) {
    in = ByteBuffer.wrap(message).order(byteOrder(message));
  }

  static ByteOrder byteOrder(byte[] message) {
    return message.length > 0 && message[0] == 'B' ? ByteOrder.nativeOrder() : ByteOrder.BIG_ENDIAN;
  }

  static RList decode(byte[] message) {
    return new RDecoder(message).readMessage();
  }

  private RList readMessage() {
    byte format = in.get();
    skip(1);
    if ((format != 'B' && format != 'X') || in.getInt() != SexpType.FORMAT_VERSION) {
      throw new IllegalStateException("the message is not in R's binary format, version 2");
    }
    skip(2 * Integer.BYTES); // the R versions that wrote it and that can read it
    if (readItem() instanceof RList list) {
      return list;
    }
    throw new IllegalStateException("the message is not a list");
  }

  /** Returns an RList, an RVector, a symbol's name, or null for NULL. */
  private Object readItem() {
    int flags = in.getInt();
    int type = flags & SexpType.TYPE_MASK;
    return switch (type) {
      case SexpType.NULL -> null;
      case SexpType.SYMBOL -> remember(readString());
      case SexpType.REFERENCE -> references.get((flags >>> 8 == 0 ? in.getInt() : flags >>> 8) - 1);
      case SexpType.LOGICAL, SexpType.INTEGER -> withAttributes(flags, readInts());
      case SexpType.DOUBLE -> withAttributes(flags, readDoubles());
      case SexpType.TEXT -> withAttributes(flags, readStrings());
      case SexpType.LIST, SexpType.EXPRESSION -> withAttributes(flags, readItems());
      case SexpType.PERSISTENT -> readAttachment();
      default -> {
        skipOther(flags);
        yield new RVector(type, null, null);
      }
    };
  }

  /** The hook's strings: a place among the attachments and any dimensions, or else a blank. */
  private RVector readAttachment() {
    skip(Integer.BYTES);
    String[] words = readStrings();
    references.add(null);
    if (words[0].isEmpty()) {
      return new RVector(SexpType.PERSISTENT, null, null);
    }
    RVector vector = attachments.get(Integer.parseInt(words[0]));
    int[] dim = new int[words.length - 1];
    for (int i = 0; i < dim.length; i++) {
      dim[i] = Integer.parseInt(words[i + 1]);
    }
    return new RVector(vector.type(), vector.data(), dim.length == 0 ? null : dim);
  }

  private Object withAttributes(int flags, Object data) {
    String[] names = null;
    int[] dim = null;
    while ((flags & SexpType.HAS_ATTRIBUTES) != 0 && in.getInt() != SexpType.NULL) {
      Object tag = readItem();
      Object value = readItem() instanceof RVector vector ? vector.data() : null;
      if ("names".equals(tag) && value instanceof String[] texts) {
        names = texts;
      } else if ("dim".equals(tag) && value instanceof int[] extents) {
        dim = extents;
      }
    }
    int type = flags & SexpType.TYPE_MASK;
    return type == SexpType.LIST || type == SexpType.EXPRESSION
        ? new RList(names, (Object[]) data)
        : new RVector(type, data, dim);
  }

  private Object[] readItems() {
    Object[] items = new Object[in.getInt()];
    for (int i = 0; i < items.length; i++) {
      Object item = readItem();
      items[i] = item instanceof String ? new RVector(SexpType.SYMBOL, null, null) : item;
    }
    return items;
  }

  private int[] readInts() {
    int[] values = new int[in.getInt()];
    in.asIntBuffer().get(values);
    skip(values.length * Integer.BYTES);
    return values;
  }

  private double[] readDoubles() {
    double[] values = new double[in.getInt()];
    in.asDoubleBuffer().get(values);
    skip(values.length * Double.BYTES);
    return values;
  }

  private String[] readStrings() {
    String[] values = new String[in.getInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = readString();
    }
    return values;
  }

  private String readString() {
    boolean latin1 = (in.getInt() & SexpType.LATIN1) != 0;
    int length = in.getInt();
    if (length < 0) {
      return null;
    }
    int start = in.position();
    skip(length);
    return new String(
        in.array(),
        in.arrayOffset() + start,
        length,
        latin1 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
  }

  private String remember(String symbol) {
    references.add(symbol);
    return symbol;
  }

  private void skipOther(int flags) {
    int type = flags & SexpType.TYPE_MASK;
    switch (type) {
      case SexpType.PAIRLIST, SexpType.CALL, SexpType.CLOSURE, SexpType.PROMISE, SexpType.DOTS -> {
        skipIf(flags, SexpType.HAS_ATTRIBUTES);
        skipIf(flags, SexpType.HAS_TAG);
        readItem();
        readItem();
        return;
      }
      case SexpType.PACKAGE, SexpType.NAMESPACE -> {
        skip(Integer.BYTES);
        readStrings();
        references.add(null);
      }
      case SexpType.SPECIAL, SexpType.BUILTIN, SexpType.RAW -> skip(in.getInt());
      case SexpType.COMPLEX -> skip(in.getInt() * 2 * Double.BYTES);
      case SexpType.BYTECODE -> {
        skip(Integer.BYTES);
        skipBytecode();
      }
      case SexpType.S4,
          SexpType.BASE_ENVIRONMENT,
          SexpType.EMPTY_ENVIRONMENT,
          SexpType.GLOBAL_ENVIRONMENT,
          SexpType.BASE_NAMESPACE,
          SexpType.MISSING_ARGUMENT,
          SexpType.UNBOUND -> {}
      default -> throw new IllegalStateException("the message holds an R value of type " + type);
    }
    skipIf(flags, SexpType.HAS_ATTRIBUTES);
  }

  private void skipBytecode() {
    readItem();
    for (int constants = in.getInt(); constants > 0; constants--) {
      skipConstant(in.getInt());
    }
  }

  private void skipConstant(int type) {
    switch (type) {
      case SexpType.BYTECODE -> skipBytecode();
      case SexpType.BYTECODE_REFERENCE -> skip(Integer.BYTES);
      case SexpType.BYTECODE_DEFINITION -> {
        skip(Integer.BYTES);
        skipConstant(in.getInt());
      }
      case SexpType.ATTRIBUTED_CALL, SexpType.ATTRIBUTED_PAIRLIST -> {
        readItem();
        skipConstant(SexpType.CALL);
      }
      case SexpType.CALL, SexpType.PAIRLIST -> {
        readItem();
        skipConstant(in.getInt());
        skipConstant(in.getInt());
      }
      default -> readItem();
    }
  }

  private void skipIf(int flags, int bit) {
    if ((flags & bit) != 0) {
      readItem();
    }
  }

  private void skip(int bytes) {
    in.position(in.position() + bytes);
  }
}
