/** javelin's statistics. Only the packages under {@code org.javelinstat.api} are public. */
@SuppressWarnings("requires-automatic")
module org.javelinstat.engine {
  requires commons.math3;
  requires dev.ludovic.netlib.blas;
  requires java.logging;

  exports org.javelinstat.api;
  exports org.javelinstat.api.mixed;
  exports org.javelinstat.api.panel;
  exports org.javelinstat.api.policy;
  exports org.javelinstat.api.trial;
}
