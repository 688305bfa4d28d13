/**
 * The power of a scheduled trial without simulation, by generalised least squares on its cell
 * means. May use {@code trial}, {@code trial.design}, {@code family}, {@code linalg} and {@code
 * random}.
 */
package org.javelinstat.trial.formula;
