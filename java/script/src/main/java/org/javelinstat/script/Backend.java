package org.javelinstat.script;

/** The implementations of R that can run a script. */
public enum Backend {
  /** GNU R, inside this process through JRI. All sessions share it, and their calls are queued. */
  GNU_R,

  /** Renjin, from the class path. This back end has not been run against Renjin itself. */
  RENJIN
}
