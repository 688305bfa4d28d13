package org.javelinstat.bridge;

/** Type codes and flag bits of R's serialisation format (R Internals, sections 1.1 and 1.8). */
final class SexpType {
  static final int SYMBOL = 1;
  static final int PAIRLIST = 2;
  static final int CLOSURE = 3;
  static final int PROMISE = 5;
  static final int CALL = 6;
  static final int SPECIAL = 7;
  static final int BUILTIN = 8;
  static final int CHARS = 9;
  static final int LOGICAL = 10;
  static final int INTEGER = 13;
  static final int DOUBLE = 14;
  static final int COMPLEX = 15;
  static final int TEXT = 16;
  static final int DOTS = 17;
  static final int LIST = 19;
  static final int EXPRESSION = 20;
  static final int BYTECODE = 21;
  static final int RAW = 24;
  static final int S4 = 25;
  static final int ATTRIBUTED_PAIRLIST = 239;
  static final int ATTRIBUTED_CALL = 240;
  static final int BASE_ENVIRONMENT = 241;
  static final int EMPTY_ENVIRONMENT = 242;
  static final int BYTECODE_REFERENCE = 243;
  static final int BYTECODE_DEFINITION = 244;
  static final int PERSISTENT = 247;
  static final int PACKAGE = 248;
  static final int NAMESPACE = 249;
  static final int BASE_NAMESPACE = 250;
  static final int MISSING_ARGUMENT = 251;
  static final int UNBOUND = 252;
  static final int GLOBAL_ENVIRONMENT = 253;
  static final int NULL = 254;
  static final int REFERENCE = 255;

  static final int TYPE_MASK = 0xFF;
  static final int HAS_ATTRIBUTES = 1 << 9;
  static final int HAS_TAG = 1 << 10;
  static final int LATIN1 = 1 << 14;
  static final int UTF8 = 1 << 15;

  static final int FORMAT_VERSION = 2;

  private SexpType() {}
}
