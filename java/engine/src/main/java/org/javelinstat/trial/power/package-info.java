/**
 * Simulated power: the analyses of a trial's cell summaries, and the study that repeats them. May
 * use {@code trial}, {@code mixed}, {@code gee}, {@code replicate}, {@code family} and {@code
 * random}.
 */
package org.javelinstat.trial.power;
