/**
 * Priors on a model's parameters, one small class each. May use {@code linalg} and {@code family}.
 */
package org.javelinstat.mixed.prior;
