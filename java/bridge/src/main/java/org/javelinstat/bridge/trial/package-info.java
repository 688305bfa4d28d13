/** The jobs of cluster trials: simulated data, summaries and power. */
package org.javelinstat.bridge.trial;
