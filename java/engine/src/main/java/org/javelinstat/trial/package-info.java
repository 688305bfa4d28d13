/**
 * One description of a cluster trial ({@link org.javelinstat.trial.Trial}) and its one simulator.
 * Designs are in {@code trial.design} and analyses in {@code trial.power}. May use {@code family},
 * {@code linalg} and {@code random}.
 */
package org.javelinstat.trial;
