/**
 * Honest causal forests, after Athey, Tibshirani and Wager (2019), <i>Generalized Random
 * Forests</i>. May use {@code replicate}, {@code linalg} and {@code random}.
 */
package org.javelinstat.forest;
