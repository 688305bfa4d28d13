/** The engine exports nothing: its callers are javelin's own modules, on the class path. */
@SuppressWarnings("requires-automatic")
module org.javelinstat.engine {
  requires commons.math3;
  requires dev.ludovic.netlib.blas;
  requires java.logging;
}
