/** Generalised estimating equations. May use {@code family} and {@code linalg}. */
package org.javelinstat.gee;
