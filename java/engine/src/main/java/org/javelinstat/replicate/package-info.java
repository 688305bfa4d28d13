/**
 * Seeded, threaded, cancellable Monte Carlo runs, for power simulation, the bootstrap and Cram. May
 * use {@code random}.
 */
package org.javelinstat.replicate;
