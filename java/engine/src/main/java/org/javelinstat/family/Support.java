package org.javelinstat.family;

/** The responses that a family can give. */
public enum Support {
  REAL("finite"),
  NON_NEGATIVE("non-negative"),
  POSITIVE("positive"),
  /** Counts from which the zeros were removed. */
  TRUNCATED("positive, with no zeros"),
  UNIT_INTERVAL("between 0 and 1"),
  OPEN_UNIT_INTERVAL("strictly between 0 and 1");

  private final String requirement;

  Support(String requirement) {
    this.requirement = requirement;
  }

  /** The end of the sentence "The response must be ...". */
  public String requirement() {
    return requirement;
  }

  boolean contains(double y) {
    return switch (this) {
      case REAL -> Double.isFinite(y);
      case NON_NEGATIVE -> y >= 0;
      case POSITIVE, TRUNCATED -> y > 0;
      case UNIT_INTERVAL -> y >= 0 && y <= 1;
      case OPEN_UNIT_INTERVAL -> y > 0 && y < 1;
    };
  }
}
