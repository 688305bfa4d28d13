/**
 * Runs the R package's jobs on the engine: R lists in, R lists out. Each area's jobs turn lists
 * into the engine's records and back, and hold no statistics. May use the whole engine.
 */
package org.javelinstat.bridge;
