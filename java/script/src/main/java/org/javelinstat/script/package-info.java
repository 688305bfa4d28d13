/**
 * Runs R scripts that call javelin's functions, on GNU R or on Renjin. Start from {@link
 * org.javelinstat.script.RSession}. It uses the bridge, and the R package's files as a resource.
 */
package org.javelinstat.script;
