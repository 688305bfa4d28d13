/**
 * Simulation and power of cluster trials. {@link org.javelinstat.api.trial.PowerStudy} is R's
 * {@code cps.*} functions, and {@link org.javelinstat.api.trial.ScheduledTrial} its {@code sw*}.
 */
package org.javelinstat.api.trial;
