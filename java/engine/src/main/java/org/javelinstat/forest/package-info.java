/**
 * Honest causal forests, after Athey, Tibshirani and Wager (2019), <i>Generalized Random
 * Forests</i>. May use {@code replicate} and {@code random}.
 */
package org.javelinstat.forest;
