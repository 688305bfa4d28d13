/**
 * Linear regression for prediction: the cross-validated elastic net, and least squares. May use
 * {@code replicate}, {@code linalg} and {@code random}.
 */
package org.javelinstat.penalized;
