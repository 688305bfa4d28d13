/**
 * The one random-effects structure: terms, their cross-products and the penalised system that both
 * likelihoods factor. May use {@code family}, {@code optim}, {@code linalg} and {@code random}.
 */
package org.javelinstat.mixed;
