/** Minimisation and differencing of smooth functions. May use {@code linalg}. */
package org.javelinstat.optim;
